# Bank statements from the folder inbox/statements and the queue statements.in.
- route:
    id: statements
    from:
      uri: inbox:statements
      parameters:
        queue: statements.in
      steps:
        # Reads CAMT, MT940, OFX, BAI2 or a bank's own export, and parks a file that does not balance.
        - to: bank:statements?accountHeader=WaybillFolder
        # Stores what no earlier file has loaded, as config/tables/statements.yaml describes.
        - to: table:statements
