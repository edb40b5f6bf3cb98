package waybill.formats.table.internal.editing;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What only a person can say about a file, and what they have said. */
public final class Questions {
    /** @param answer null while it is open */
    public record Question(
            String text, List<String> answers, @Nullable String answer) {}

    private final Choices choices;
    private final Map<String, Question> asked = new LinkedHashMap<>();

    public Questions(Choices choices) {
        this.choices = choices;
    }

    /** Without an answer the question stays open, and the first choice is assumed. */
    public String ask(String text, List<String> answers) {
        String given = choices.answers().get(text);
        String answer = given != null && answers.contains(given) ? given : null;
        asked.put(text, new Question(text, answers, answer));
        return answer == null ? answers.get(0) : answer;
    }

    public List<Question> all() {
        return List.copyOf(asked.values());
    }

    /** Withdraws the questions that have such an answer, because what they were about has been chosen otherwise. */
    void withdraw(String answerPattern) {
        asked.values().removeIf(question -> question.answers().get(0).matches(answerPattern));
    }
}
