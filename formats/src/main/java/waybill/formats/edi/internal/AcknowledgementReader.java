package waybill.formats.edi.internal;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import waybill.formats.Content;

/** Reads what one of the bus's own 997s or CONTRLs says. */
public final class AcknowledgementReader {
    /** The control numbers by which an acknowledgement names a transaction. An envelope lacks the inner ones. */
    private record Name(String group, String transaction) {
        boolean holds(Name inner) {
            return transaction.isEmpty() && (group.isEmpty() || group.equals(inner.group));
        }
    }

    private record Answer(Name about, String code) {}

    private AcknowledgementReader() {}

    /** Of the whole interchange: {@code accepted}, {@code accepted with errors}, {@code partly accepted} or {@code rejected}. */
    public static String verdict(Content acknowledgement) throws IOException {
        List<Answer> answers = answersIn(acknowledgement);
        // A CONTRL acknowledges a sound envelope even if it rejects all that is in it.
        boolean listsAny = answers.stream()
                .anyMatch(answer -> !answer.about().transaction().isEmpty());
        return words(answers.stream()
                .filter(answer -> !(listsAny
                        && answer.about().transaction().isEmpty()
                        && answer.code().equals("7")))
                .toList());
    }

    /** Of one transaction, which stands in its envelopes. What is not listed shares the answer to the nearest of those. */
    public static String verdict(Content acknowledgement, Content transaction) throws IOException {
        Name name = nameOf(transaction);
        List<Answer> answers = answersIn(acknowledgement);
        List<Answer> own =
                answers.stream().filter(answer -> answer.about().equals(name)).toList();
        if (!own.isEmpty()) {
            return words(own);
        }
        return answers.stream()
                .filter(answer -> answer.about().holds(name))
                .reduce((outer, inner) -> inner)
                // Only those that are accepted without a fault go unlisted in an envelope that is not rejected.
                .map(answer -> answer.code().matches("[R4]") ? "rejected" : "accepted")
                .orElse("not mentioned");
    }

    private static String words(List<Answer> answers) {
        String codes = answers.stream().map(Answer::code).collect(joining());
        if (!codes.matches(".*[AEP7].*")) {
            return "rejected";
        }
        return codes.matches("[A7]*")
                ? "accepted"
                : codes.matches("[AE7]*") ? "accepted with errors" : "partly accepted";
    }

    private static List<Answer> answersIn(Content acknowledgement) throws IOException {
        List<Answer> answers = new ArrayList<>();
        String group = "";
        String transaction = "";
        try (SegmentReader reader = new SegmentReader(acknowledgement)) {
            for (Segment segment = reader.next(); segment != null; segment = reader.next()) {
                Fields fields = segment.fields();
                switch (segment.tag()) {
                    case "AK1" -> group = fields.get(2);
                    case "AK2" -> transaction = fields.get(2);
                    case "AK5" -> answers.add(new Answer(new Name(group, transaction), fields.get(1)));
                    case "AK9" -> answers.add(new Answer(new Name(group, ""), fields.get(1)));
                    case "UCI", "UCF" -> {
                        group = segment.tag().equals("UCF") ? fields.get(1) : "";
                        answers.add(new Answer(new Name(group, ""), fields.get(4)));
                    }
                    case "UCM" -> answers.add(new Answer(new Name(group, fields.get(1)), fields.get(3)));
                    default -> {}
                }
            }
        }
        return answers;
    }

    private static Name nameOf(Content transaction) throws IOException {
        String group = "";
        try (SegmentReader reader = new SegmentReader(transaction)) {
            for (Segment segment = reader.next(); segment != null; segment = reader.next()) {
                Level level = segment.standard().openedBy(segment.tag());
                String control = level == null
                        ? ""
                        : segment.fields().get(segment.standard().controlElement(level));
                if (level == Level.TRANSACTION) {
                    return new Name(group, control);
                }
                group = level == Level.GROUP ? control : group;
            }
        }
        return new Name(group, "");
    }
}
