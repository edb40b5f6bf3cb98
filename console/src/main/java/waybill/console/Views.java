package waybill.console;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import waybill.delivery.record.Story;

/** The JSON that scripts read, from the command and over HTTP. */
public final class Views {
    static final ObjectMapper JSON = JsonMapper.builder()
            .addModule(new SimpleModule()
                    .addSerializer(Instant.class, ToStringSerializer.instance)
                    .addSerializer(LocalDate.class, ToStringSerializer.instance))
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .build();

    private Views() {}

    public static String pretty(Object value) {
        try {
            return JSON.writerWithDefaultPrettyPrinter().writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A message's own members, then those of its trace, then what came of it. */
    public static ObjectNode story(Story story) {
        ObjectNode view = JSON.valueToTree(story.message());
        view.setAll(JSON.<ObjectNode>valueToTree(story.trace()));
        view.withObjectProperty("origin").remove(List.of("fingerprint", "entry"));
        view.putPOJO("events", story.events());
        view.putPOJO("children", story.children());
        view.putPOJO("childCounts", story.childCounts());
        view.putPOJO("unsent", story.unsent());
        return view.put("unloadedChunks", story.unloadedChunks());
    }
}
