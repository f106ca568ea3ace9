"""Calls a Hydra server with nothing but Python's standard library. Copy it beside your script."""
import json
import os
from urllib.error import HTTPError
from urllib.request import Request, urlopen

SERVER = os.environ.get('HYDRA_SERVER', 'http://127.0.0.1:4780')
TOKEN = os.environ.get('HYDRA_TOKEN')


def post(method, request):
    """Any method's whole answer. `method` is such as 'hydra.query.v1.QueryService/Evaluate'."""
    headers = {'content-type': 'application/json'}
    if TOKEN:
        headers['authorization'] = f'Bearer {TOKEN}'
    try:
        with urlopen(Request(f'{SERVER}/api/{method}', json.dumps(request).encode(), headers)) as answer:
            return json.load(answer)
    except HTTPError as refusal:
        raise RuntimeError(json.load(refusal)['message']) from None


def batch(method, **request):
    """The results of a method of WordnetService, one for each item."""
    return post(f'hydra.query.v1.WordnetService/{method}', request).get('results', [])


def one(method, **request):
    """The result for a single item."""
    [result] = batch(method, **request)
    if 'error' in result:
        raise LookupError(result['error'])
    return result
