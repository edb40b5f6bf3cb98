package waybill.routes.internal.dataformats;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.time.temporal.Temporal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.camel.AsyncCallback;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.NamedNode;
import org.apache.camel.Processor;
import org.apache.camel.dataformat.zipfile.ZipSplitter;
import org.apache.camel.model.BeanDefinition;
import org.apache.camel.model.DataFormatDefinition;
import org.apache.camel.model.ExpressionNode;
import org.apache.camel.model.MarshalDefinition;
import org.apache.camel.model.ModelCamelContext;
import org.apache.camel.model.ToDefinition;
import org.apache.camel.model.UnmarshalDefinition;
import org.apache.camel.model.dataformat.CustomDataFormat;
import org.apache.camel.model.language.ExpressionDefinition;
import org.apache.camel.model.language.MethodCallExpression;
import org.apache.camel.spi.DataFormat;
import org.apache.camel.spi.DataFormatName;
import org.apache.camel.spi.InterceptStrategy;
import org.apache.camel.support.ExchangeHelper;
import org.apache.camel.support.processor.DelegateAsyncProcessor;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Bodies;
import waybill.connectors.Records;
import waybill.connectors.Spool;
import waybill.delivery.Body;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;
import waybill.formats.table.Row;
import waybill.formats.xml.XmlDocument;

/** Gets the body ready for a step with a data format: a plain value to marshal, and sound bytes to unmarshal or split. */
public final class DataFormatSteps implements InterceptStrategy {
    private static final String ZIP = "zipFile";

    /** These write any object by its getters or as a record, where the others ask for its bytes. */
    private static final List<String> OF_OBJECTS = List.of("jackson", "csv", "gson", "jsonb", "fastjson", "snakeYaml");

    private final Bodies bodies;

    public DataFormatSteps(Bodies bodies) {
        this.bodies = bodies;
    }

    @Override
    public Processor wrapProcessorInInterceptors(
            CamelContext camel, NamedNode step, Processor target, @Nullable Processor next) {
        if (formatOf(camel, step, "unmarshal").equals(ZIP) || usesZipSplitter(camel, step)) {
            return after(this::requireWholeZip, target);
        }
        if (formatOf(camel, step, "unmarshal").equals("csv")) {
            return after(this::requireReadableText, target);
        }
        return OF_OBJECTS.contains(formatOf(camel, step, "marshal")) ? after(this::makePlain, target) : target;
    }

    private static Processor after(Processor preparation, Processor step) {
        return new DelegateAsyncProcessor(step) {
            @Override
            public boolean process(Exchange exchange, AsyncCallback callback) {
                try {
                    preparation.process(exchange);
                } catch (Exception e) {
                    exchange.setException(e);
                    callback.done(true);
                    return true;
                }
                return processor.process(exchange, callback);
            }
        };
    }

    /** Empty unless the step does this operation. */
    private static String formatOf(CamelContext camel, NamedNode step, String operation) {
        if (step instanceof ToDefinition to && to.getEndpointUri().startsWith("dataformat:")) {
            String[] parts = to.getEndpointUri().split("[:?]/*", -1);
            return parts.length > 2 && parts[2].equals(operation) ? formatNamed(camel, parts[1]) : "";
        }
        if (!step.getShortName().equals(operation)) {
            return "";
        }
        return nameOf(
                camel,
                step instanceof MarshalDefinition marshal
                        ? marshal.getDataFormatType()
                        : ((UnmarshalDefinition) step).getDataFormatType());
    }

    private static String nameOf(CamelContext camel, @Nullable DataFormatDefinition format) {
        if (format instanceof CustomDataFormat custom) {
            return formatNamed(camel, custom.getRef());
        }
        return format == null ? "" : String.valueOf(format.getDataFormatName());
    }

    private static String formatNamed(CamelContext camel, String name) {
        if (camel.getRegistry().lookupByNameAndType(name, DataFormat.class) instanceof DataFormatName bean) {
            return bean.getDataFormatName();
        }
        DataFormatDefinition declared =
                ((ModelCamelContext) camel).getDataFormats().get(name);
        return declared == null ? name : String.valueOf(declared.getDataFormatName());
    }

    /** By its class or by a bean's name, in any language. */
    private static boolean usesZipSplitter(CamelContext camel, NamedNode step) {
        ExpressionDefinition rule = step instanceof ExpressionNode node ? node.getExpression() : null;
        String text;
        if (step instanceof BeanDefinition bean) {
            text = bean.getRef() + " " + bean.getBeanType();
        } else if (rule instanceof MethodCallExpression call) {
            text = call.getRef() + " " + call.getBeanTypeName();
        } else if (step instanceof ToDefinition to && to.getEndpointUri().startsWith("bean:")) {
            text = to.getEndpointUri();
        } else if (rule != null
                && (rule.getLanguage() + ":" + rule.getExpression()).matches("(?s)(.*\\{)?(ref|bean):.*")) {
            text = rule.getExpression();
        } else {
            return false;
        }
        return Arrays.stream(text.split("[^\\w-]+"))
                .anyMatch(word -> word.equals("ZipSplitter")
                        || camel.getRegistry()
                                .findByTypeWithName(ZipSplitter.class)
                                .containsKey(word));
    }

    private void requireWholeZip(Exchange exchange) throws IOException {
        // A buffer that grows, and its copy, take several times the size of an entry.
        ZipCheck.requireWhole(bytesOf(exchange), Runtime.getRuntime().maxMemory() / 4);
    }

    /** Camel would put a replacement character for each byte that its charset does not have, and go on. */
    private void requireReadableText(Exchange exchange) throws IOException {
        if (exchange.getMessage().getBody() instanceof String) {
            return;
        }
        Charset charset = ExchangeHelper.getCharset(exchange);
        try (Reader text = new InputStreamReader(bytesOf(exchange).open(), charset.newDecoder())) {
            text.transferTo(Writer.nullWriter());
        } catch (CharacterCodingException e) {
            throw new BadInputException(
                    CauseKind.ENCODING,
                    "It is not " + charset
                            + ". Name its encoding in the route, with setProperty of CamelCharsetName, or read it with records:, which detects it.");
        }
    }

    private Body.Opener bytesOf(Exchange exchange) {
        Object body = exchange.getMessage().getBody();
        // A stream can be read only once, and the step needs it too.
        return body instanceof InputStream || body == null
                ? bodies.content(exchange)::open
                : () -> requireNonNull(
                        exchange.getContext().getTypeConverter().convertTo(InputStream.class, exchange, body));
    }

    /** What plain Camel would have in place of one of Waybill's bodies: a map for a row, and a string for a document. */
    private void makePlain(Exchange exchange) {
        Message message = exchange.getMessage();
        Object body = message.getBody();
        if (body instanceof Records) {
            throw new BadInputException(
                    CauseKind.ROUTE_FAULT,
                    "This step would hold all the rows of a table file in memory."
                            + " Put it inside a split of ${body}, or write the rows to a table and export that.");
        } else if (body instanceof Row.Accepted row) {
            Map<String, @Nullable Object> values = new LinkedHashMap<>();
            for (int i = 0; i < row.columns().size(); i++) {
                Object value = row.values()[i];
                values.put(row.columns().get(i).name(), value instanceof Temporal ? value.toString() : value);
            }
            message.setBody(values);
        } else if (body instanceof Body || body instanceof Spool.Made || body instanceof XmlDocument) {
            message.setBody(message.getBody(String.class));
        }
    }
}
