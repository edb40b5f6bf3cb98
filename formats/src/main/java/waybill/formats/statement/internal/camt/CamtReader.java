package waybill.formats.statement.internal.camt;

import static waybill.formats.statement.internal.lines.Values.ASK_AGAIN;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.internal.CauseKind;
import waybill.formats.statement.internal.StatementItem;
import waybill.formats.statement.internal.StatementItem.LeftOut;
import waybill.formats.statement.internal.StatementReader;
import waybill.formats.xml.XmlCursor;

/** Reads CAMT.052, .053 and .054. Elements are found by their local names, so version, prefix and envelope do not matter. */
public final class CamtReader implements StatementReader {
    private static final String MESSAGE_NAMES = "BkToCstmr(Stmt|AcctRpt|DbtCdtNtfctn)(V01)?";
    private static final Pattern MESSAGE = Pattern.compile(MESSAGE_NAMES);

    /** A signed header can fill the head, but it names the kind of message that follows. */
    private static final Pattern SIGN =
            Pattern.compile("[<:]" + MESSAGE_NAMES + "[\\s>]|(xsd:|MsgDefIdr>\\s{0,80})camt\\.05[234]\\.");

    private static final Pattern XML = Pattern.compile("[^\\w<]*+<");

    private final XmlCursor xml;
    private final Limits limits;
    private final Queue<StatementItem> ready = new ArrayDeque<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private boolean inMessage;
    private boolean inNotification;
    private boolean foundAny;
    private Page page = Page.ONLY;
    private @Nullable Stmt statement;
    private int statements;

    private CamtReader(XmlCursor xml, Limits limits) {
        this.xml = xml;
        this.limits = limits;
    }

    public static boolean matches(String head) {
        return XML.matcher(head).lookingAt() && SIGN.matcher(head).find();
    }

    public static StatementReader open(Content content, Limits limits) throws IOException {
        return new CamtReader(new XmlCursor(content, limits), limits);
    }

    @Override
    public String format() {
        return "camt";
    }

    @Override
    public @Nullable StatementItem next() throws IOException {
        try {
            while (ready.isEmpty() && !xml.atEnd()) {
                if (statement != null) {
                    readInStatement(statement);
                } else if (inNotification) {
                    readInNotification();
                } else if (inMessage) {
                    readInMessage();
                } else {
                    readInEnvelope();
                }
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        if (!foundAny) {
            throw BadInputException.at(
                    CauseKind.EMPTY,
                    xml.line(),
                    "the XML ends with no statement (Stmt), report (Rpt) or notification (Ntfctn) in it."
                            + " Download the statement as CAMT.053.");
        }
        return ready.poll();
    }

    @Override
    public List<String> notes() {
        return List.copyOf(notes);
    }

    @Override
    public void close() throws IOException {
        xml.close();
    }

    private void readInEnvelope() {
        if (xml.nextTag()) {
            refuseStrayEntry();
            inMessage = MESSAGE.matcher(xml.name()).matches();
            page = Page.ONLY;
        }
    }

    private void readInMessage() {
        inMessage = xml.nextTag();
        if (!inMessage) {
            return;
        }
        switch (xml.name()) {
            case "GrpHdr" -> {
                Fields header = new Fields(xml, limits);
                page = Page.of(header.first("MsgPgntn/PgNb"), header.first("MsgPgntn/LastPgInd"));
            }
            case "Stmt", "Rpt" -> {
                boolean isReport = xml.name().equals("Rpt");
                foundAny = true;
                notes.add(isReport ? "The file is a CAMT.052 report." : "The file is a CAMT.053 statement.");
                statement = new Stmt(xml.line(), isReport, page, () -> statements++, ready::add, notes::add);
            }
            case "Ntfctn" -> {
                foundAny = true;
                inNotification = true;
                notes.add("The file is a CAMT.054 notification. It details entries that the account's CAMT.053"
                        + " statement books, so loading it would double them.");
            }
            default -> skipUnknown();
        }
    }

    private void readInNotification() {
        inNotification = xml.nextTag();
        if (inNotification) {
            if (xml.name().equals("Ntry")) {
                ready.add(new LeftOut(xml.line(), "details of a CAMT.054, which a CAMT.053 books"));
            }
            xml.skipElement();
        }
    }

    private void readInStatement(Stmt current) {
        if (!xml.nextTag()) {
            current.end(xml.line());
            statement = null;
            return;
        }
        switch (xml.name()) {
            case "Ntry" -> current.entry(new Ntry(xml, limits));
            case "Bal" -> current.balance(new Fields(xml, limits));
            case "Acct" -> current.account(new Fields(xml, limits));
            case "TxsSummry" -> current.summary(new Fields(xml, limits));
            case "StmtPgntn", "RptPgntn" -> current.pagination(new Fields(xml, limits));
            default -> skipUnknown();
        }
    }

    private void skipUnknown() {
        refuseStrayEntry();
        int depth = 1;
        while (depth > 0) {
            if (xml.nextTag()) {
                refuseStrayEntry();
                depth++;
            } else {
                depth--;
            }
        }
    }

    private void refuseStrayEntry() {
        if (xml.name().equals("Ntry")) {
            throw BadInputException.at(
                    CauseKind.BAD_STATEMENT,
                    xml.line(),
                    "this Ntry does not stand directly in a CAMT statement or report." + ASK_AGAIN);
        }
    }
}
