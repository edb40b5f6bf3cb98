# What editors show for Waybill's endpoints. EndpointMetadataTest holds the schemes, classes and options to each EndpointSpec.
# name describes what follows the colon. only is from or to. xslt and validator keep Camel's metadata.
inbox:
  type: waybill.connectors.inbox.InboxComponent
  only: from
  description: Takes the files of a folder, each exactly once.
  name: The folder in inbox/.
  options:
    files: {description: "The types that it takes, such as *.xml,*.dat. By default all."}
    doneFile: {description: "A suffix such as .done: a file waits for its companion with that suffix."}
    subfolders: {description: Also takes the files one level down., values: ["true", "false"]}
    queue: {description: A queue to take messages from as well.}
    broker: {description: "A named broker for that queue, instead of the bus's own."}
    receive: {description: The name of an HTTP path that feeds the same route.}
    receipt: {description: Answers a request with a JSON receipt in place of the last body., values: ["true", "false"]}
    headers: {description: "The sender's headers to let into the route, between commas."}
    expectEvery: {description: A time such as 2h. The console names a route that has been silent for longer.}
receive:
  type: waybill.connectors.internal.receive.ReceiveComponent
  only: from
  description: Takes HTTP requests, and answers each after its commit.
  name: The path below /receive/.
  options:
    receipt: {description: Answers with a JSON receipt in place of the last body., values: ["true", "false"]}
    headers: {description: "The request's headers to let into the route, between commas."}
    expectEvery: {description: A time such as 2h. The console names a route that has been silent for longer.}
queue:
  type: waybill.connectors.queue.QueueComponent
  description: Takes messages from a queue, or sends the body to it, exactly once.
  name: The queue.
  options:
    broker: {description: "A named broker, instead of the bus's own."}
    headers: {only: from, description: "The sender's properties to let into the route, between commas."}
    expectEvery: {only: from, description: A time such as 2h. The console names a route that has been silent for longer.}
topic:
  type: waybill.connectors.queue.TopicComponent
  description: Subscribes to a topic, or publishes the body on it, exactly once.
  name: The topic.
  options:
    broker: {description: "A named broker, instead of the bus's own."}
    subscription: {only: from, description: "The subscription's name. By default the route's id."}
    headers: {only: from, description: "The sender's properties to let into the route, between commas."}
    expectEvery: {only: from, description: A time such as 2h. The console names a route that has been silent for longer.}
folder:
  type: waybill.connectors.folder.FolderComponent
  only: to
  description: Writes the body as a file, exactly once.
  name: The folder in outbox/.
  options:
    fileName: {description: "A Simple expression. By default the message's name."}
remote:
  type: waybill.connectors.remote.RemoteComponent
  description: Takes files from a partner's SFTP, FTP or FTPS server, or writes the body there.
  name: The partner, as in the setting partner.NAME.url.
  options:
    folder: {description: "A fixed path below the url's folder."}
    fileName: {only: to, description: "A Simple expression. By default the message's name."}
    files: {only: from, description: "Globs between commas, such as *.csv. Other files are left with the partner."}
    doneFile: {only: from, description: "A suffix such as .done: a file waits for its companion with that suffix."}
    poll: {only: from, description: The pause after a look that finds nothing., byDefault: 10s}
    expectEvery: {only: from, description: A time such as 2h. The console names a route that has been silent for longer.}
mail:
  type: waybill.connectors.mail.MailStep
  only: to
  description: Sends the body as the text of a mail, after the commit.
  name: The mail server, as in the setting partner.NAME.url.
  options:
    to: {description: "Addresses between commas, each a Simple template."}
    subject: {description: A Simple template.}
    contentType: {description: The type of the text., byDefault: text/plain}
call:
  type: waybill.connectors.call.CallComponent
  only: to
  description: Makes an HTTP or SOAP request, after the commit.
  name: The partner, as in the setting partner.NAME.url.
  options:
    method: {description: The HTTP method. Every method but GET sends the body., byDefault: POST}
    path: {description: A Simple expression that is added to the address.}
    contentType: {description: "By default XML, JSON or text, as the request starts."}
    soap: {description: Wraps the request in a SOAP envelope of this version., values: ["1.1", "1.2"]}
    soapAction: {description: The action of a SOAP request.}
    body: {description: "A Simple expression for the request. By default the message's body."}
    then: {description: "Where the message goes on, with the answer in the header WaybillReply."}
wait:
  type: waybill.connectors.waiting.WaitComponent
  only: to
  description: Pauses the message, durably, for a reply or a decision.
  name: The name that a signal gives.
  options:
    key: {description: "What a reply must have to match, as a Simple expression. By default the message's id."}
    then: {description: Where the message goes on.}
    timeout: {description: A time such as 7d.}
    onTimeout: {description: Where it goes on after the timeout. By default it is parked.}
    ask: {description: A question for a person.}
    onReject: {description: Where it goes on if the person rejects it.}
signal:
  type: waybill.connectors.waiting.SignalComponent
  only: to
  description: Hands the body to the oldest message that waits under this name and key.
  name: The name of the wait.
  options:
    key: {description: A Simple expression that gives the key.}
    keep: {description: How long an early reply is kept., byDefault: 1d}
schedule:
  type: waybill.connectors.schedule.ScheduleComponent
  only: from
  description: Runs the route by the clock, and on waybill trigger.
  name: The name of the schedule.
  options:
    cron: {description: "Five fields, or six with the seconds first. Without it the route runs only when triggered."}
    zone: {description: "The time zone. By default the machine's."}
    expectEvery: {description: A time such as 2h. The console names a route that has been silent for longer.}
table:
  type: waybill.connectors.table.TableComponent
  only: to
  description: Adds rows in the delivery transaction.
  name: The mapping in config/tables/.
  options:
    database: {description: "A named database, instead of the bus's own."}
statement:
  type: waybill.connectors.table.StatementComponent
  only: to
  description: Runs one SQL statement in the delivery transaction.
  name: The file in config/sql/, without .sql.
unique:
  type: waybill.connectors.internal.unique.UniqueComponent
  only: to
  description: Knows a document by what it says, and stops one that was delivered before.
  name: The name of the rule that says what makes two documents the same.
park:
  type: waybill.routes.steps.ParkComponent
  only: to
  description: Parks the message.
  name: The reason.
records:
  type: waybill.routes.steps.RecordsComponent
  only: to
  description: The body becomes the rows of a table file, streamed.
  name: The format in config/formats/.
  options:
    asDocument: {description: Gives the rows as one XML document., values: ["true", "false"]}
bank:
  type: waybill.routes.steps.BankComponent
  only: to
  description: The body becomes the entries and statements of a bank's file, streamed.
  name: The folder in config/formats/ with the formats of banks' own exports.
  options:
    accountHeader: {description: The header with the account of files that name none.}
export:
  type: waybill.connectors.table.ExportComponent
  only: to
  description: The body becomes the file of a query's rows.
  name: The export in config/exports/.
json:
  type: waybill.routes.steps.JsonComponent
  only: to
  description: Turns JSON into XML, or XML into JSON.
  name: to-xml or from-xml.
  options:
    root: {description: The root element that to-xml makes., byDefault: json}
    arrays: {description: The elements that from-xml makes an array even alone.}
    literals: {description: The elements whose values from-xml does not make strings.}
edi:
  type: waybill.routes.internal.edi.EdiComponent
  only: to
  description: Turns X12 and EDIFACT into XML and back, or accepts a transaction.
  name: to-xml, from-xml or accept.
  options:
    passOthers: {description: A body that is not EDI passes unchanged., values: ["true", "false"]}
    lenient: {description: The senders whose wrong counts and control numbers are only noted.}
relay:
  type: waybill.routes.internal.relay.RelayComponent
  only: to
  lenient: true
  description: Sends to any Camel endpoint from the outbox, after the commit.
  name: The other endpoint's address, such as kafka:orders. The options are that endpoint's.
