import { HydraError } from '@libs/platform/errors';
import type { HttpClient } from '@libs/platform/http/client';
import { nameKey } from '@libs/text/people';
import { ACCOUNT_ROLES, roleName } from '@libs/platform/rpc/caller';
import { Role, roleFromJSON } from '@proto/access/v1/access';
import { Account, AccountServiceDefinition, Token } from '@proto/gateway/v1/account';
import { type Command, Option } from 'commander';
import { readInput } from '../input';
import { plain, printResult } from '../output';
import { ask, hasTerminal } from '../terminal';
import { withWorkbench } from '../workbench/connect';

type Client = HttpClient<AccountServiceDefinition>;

interface Rights {
  role?: string;
  wordnets?: string;
  signature?: string;
}

const ROLES = ACCOUNT_ROLES.map(roleName);

function withAccounts<Result>(
  command: Command,
  work: (client: Client) => Promise<Result>,
): Promise<Result> {
  return withWorkbench(command, (workbench) => work(workbench.client(AccountServiceDefinition)), {
    needs: [],
  });
}

/** Never a flag, which other users of the machine could read. */
async function readPassword(): Promise<string> {
  const password = hasTerminal()
    ? await ask('Password', { secret: true })
    : (await readInput('-')).toString().replace(/\r?\n$/, '');
  if (!password) throw new HydraError('invalid_argument', 'Give the password on standard input.');
  if (hasTerminal() && password !== (await ask('Once more', { secret: true }))) {
    throw new HydraError('invalid_argument', 'The two passwords differ.');
  }
  return password;
}

function withRights(account: Account, { role, wordnets, signature }: Rights): Account {
  return {
    name: account.name,
    role: role ? roleFromJSON(`ROLE_${role.toUpperCase()}`) : account.role,
    wordnets: wordnets?.split(/[\s,]+/).filter(Boolean) ?? account.wordnets,
    signature,
  };
}

function accountLine({ name, role, wordnets, signature }: Account): string {
  const signs = signature ? `signs as ${plain(signature)}` : '';
  return [plain(name), roleName(role), wordnets.join(), signs].join('\t').trimEnd();
}

function printAccount(
  command: Command,
  { account = Account.create() }: { account?: Account },
): void {
  printResult(command, Account.toJSON(account), [accountLine(account)]);
  if (account.role !== Role.EDITOR || account.wordnets.length > 0) return;
  console.error('warning: This editor has no wordnet to edit. "user set --wordnets" gives some.');
}

async function update(
  command: Command,
  name: string,
  rights: Rights,
  password = '',
): Promise<void> {
  const response = await withAccounts(command, async (client) => {
    const { accounts } = await client.listAccounts({});
    const account = accounts.find((each) => nameKey(each.name) === nameKey(name));
    if (!account) throw new HydraError('not_found', `There is no account named "${name}".`);
    return client.updateAccount({ account: withRights(account, rights), password });
  });
  printAccount(command, response);
}

async function add(name: string, rights: Rights, command: Command): Promise<void> {
  const account = withRights({ name, role: Role.READER, wordnets: [] }, rights);
  const password = await readPassword();
  const created = await withAccounts(command, (client) =>
    client.createAccount({ account, password }),
  );
  printAccount(command, created);
  const signature = created.account?.signature;
  if (!signature || rights.signature) return;
  console.error(
    `warning: Another account has signed as "${plain(name)}", so this one signs as ` +
      `"${plain(signature)}" and has none of that work. "user set --signature" hands it on.`,
  );
}

async function remove(name: string, _options: unknown, command: Command): Promise<void> {
  const { accounts } = await withAccounts(command, async (client) => {
    const before = await client.listAccounts({});
    await client.deleteAccount({ name });
    return before;
  });
  if (accounts.length > 1) return;
  // A command may run with other settings than the server, so it cannot tell which applies.
  console.error(
    'warning: That was the only account. If the server answers only on its own machine, signing ' +
      'in is now off and everyone there is an administrator. Otherwise nobody can sign in. ' +
      '"user add NAME --role administrator" on that machine ends either.',
  );
}

function withRightsOptions(command: Command): Command {
  return command
    .addOption(new Option('--role <role>', 'what the account may do').choices(ROLES))
    .option('--wordnets <ids>', 'the wordnets of an editor or a contributor, such as en,bg')
    .option('--signature <name>', 'give the account the work that was signed with this name');
}

function addTokenCommands(user: Command): void {
  user
    .command('token <name>')
    .description('print a new token with which a program acts as this account')
    .option('--label <text>', 'what it is for')
    .action(async (account: string, { label }: { label?: string }, command: Command) => {
      const created = await withAccounts(command, (client) =>
        client.createToken({ account, label }),
      );
      printResult(command, created, [created.secret]);
    });
  user
    .command('tokens')
    .description('list the tokens')
    .action(async (_options, command: Command) => {
      const { tokens } = await withAccounts(command, (client) => client.listTokens({}));
      const line = ({ id, account, created = '', label }: Token): string =>
        [id, account, created, label].map(plain).join('\t');
      printResult(
        command,
        tokens.map((token) => Token.toJSON(token)),
        tokens.map(line),
      );
    });
  user
    .command('revoke <id>')
    .description('end a token')
    .action(async (id: string, _options, command: Command) => {
      await withAccounts(command, (client) => client.revokeToken({ id }));
    });
}

export function addUser(program: Command): void {
  const user = program.command('user').description('manage accounts and tokens');
  withRightsOptions(user.command('add <name>'))
    .description('create an account, a reader by default; the password is read from standard input')
    .addHelpText('after', '\nExample:\n  hydra-wn user add NAME --role editor --wordnets en,bg')
    .action(add);
  user
    .command('list')
    .description('list the accounts')
    .action(async (_options, command: Command) => {
      const { accounts } = await withAccounts(command, (client) => client.listAccounts({}));
      printResult(
        command,
        accounts.map((each) => Account.toJSON(each)),
        accounts.map(accountLine),
      );
    });
  withRightsOptions(user.command('set <name>'))
    .description("change an account's role, wordnets or signature")
    .action((name: string, rights: Rights, command: Command) => update(command, name, rights));
  user
    .command('password <name>')
    .description("set an account's password, read from standard input")
    .action(async (name: string, _options, command: Command) =>
      update(command, name, {}, await readPassword()),
    );
  user
    .command('remove <name>')
    .description('delete an account and its tokens; its work stays')
    .addHelpText(
      'after',
      '\nWithout its last account, a server either needs no sign-in or lets nobody in.',
    )
    .action(remove);
  addTokenCommands(user);
}
