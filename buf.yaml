version: v2
modules:
  - path: proto
lint:
  use:
    - STANDARD
    - COMMENTS
breaking:
  use:
    - FILE
  except:
    # A method may come to answer GET. `breaking.js` sees to it that none stops.
    - RPC_SAME_IDEMPOTENCY_LEVEL
