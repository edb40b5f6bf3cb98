package waybill.formats.statement.internal.export;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import waybill.formats.table.internal.editing.Questions;

/** What was decided about a file and what proved it, and what only a person can say. */
final class Findings {
    /** @param answers the words that {@code waybill answer} takes. A draft assumes the first */
    record Question(String text, List<String> answers) {}

    final List<String> notes = new ArrayList<>();
    final List<Question> open = new ArrayList<>();
    final List<String> unusedAnswers;

    private @Nullable Questions onPage;

    Findings(List<String> answers) {
        unusedAnswers = new ArrayList<>(answers);
    }

    /** For a page, which shows each question and keeps its answer. */
    Findings(Questions onPage) {
        this(List.of());
        this.onPage = onPage;
    }

    void note(String sentence) {
        notes.add(sentence);
    }

    /** The first unused answer that suits. Without one the question stays open, and the first choice is assumed. */
    String ask(String question, List<String> choices) {
        if (onPage != null) {
            return onPage.ask(question, choices);
        }
        for (String answer : unusedAnswers) {
            if (choices.contains(answer)) {
                unusedAnswers.remove(answer);
                note(question + " The answer was: " + answer + ".");
                return answer;
            }
        }
        open.add(new Question(question, choices));
        return choices.get(0);
    }

    /** The open questions, with the command that answers them. */
    String questions(String id) {
        return open.stream().map(Question::text).collect(Collectors.joining(" ")) + " Answer once for this layout: "
                + "waybill answer " + id + " "
                + open.stream()
                        .map(question -> String.join("|", question.answers()))
                        .collect(Collectors.joining(" "));
    }
}
