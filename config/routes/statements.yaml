# Bank statements from the folder inbox/statements and the queue statements.in.
- route:
    id: statements
    from:
      uri: inbox:statements
      parameters:
        queue: statements.in
        # A subfolder names the account of files that do not name their own.
        subfolders: true
      steps:
        # Each entry of a .zip or .gz file becomes a message of its own. Any other file passes whole.
        - split:
            id: statements-entries
            language: { language: unpack, expression: IBM437 }
            steps:
              # Reads CAMT, MT940, OFX, BAI2 or a bank's own export, and parks a file that does not balance.
              - to: bank:statements?accountHeader=WaybillFolder
              # Stores what no earlier file has loaded, as config/tables/statements.yaml describes.
              - to: table:statements
