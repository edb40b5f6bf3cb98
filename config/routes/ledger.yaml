# Ledger files from the folder inbox/ledger and the queue ledger.in.
- route:
    id: ledger
    from:
      uri: inbox:ledger
      parameters:
        queue: ledger.in
      steps:
        # Each entry of a .zip or .gz file becomes a message of its own. Any other file passes whole.
        - split:
            id: ledger-entries
            language: { language: unpack, expression: IBM437 }
            steps:
              # Reads the rows as config/formats/ledger.yaml describes,
              - to: records:ledger
              # and stores them as config/tables/ledger.yaml does.
              - to: table:ledger
