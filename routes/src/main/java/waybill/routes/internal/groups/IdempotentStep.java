package waybill.routes.internal.groups;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.apache.camel.AsyncCallback;
import org.apache.camel.Exchange;
import org.apache.camel.Expression;
import org.apache.camel.Processor;
import org.apache.camel.Route;
import org.apache.camel.model.IdempotentConsumerDefinition;
import org.apache.camel.processor.idempotent.NoMessageIdException;
import org.apache.camel.reifier.ProcessorReifier;
import org.apache.camel.spi.IdempotentRepository;
import org.apache.camel.support.processor.DelegateAsyncProcessor;
import org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository;
import org.apache.camel.support.service.ServiceHelper;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Handlings;
import waybill.delivery.Body;
import waybill.delivery.Handling;
import waybill.delivery.Table;
import waybill.delivery.internal.repeats.RowKey;

/**
 * Camel's {@code idempotentConsumer}, with its keys in the record. A key is kept with its message's commit, so neither a crash nor
 * a parking loses the message to it. The keys use the store of repeated rows, as the rows of a table that is named after the repository.
 */
public final class IdempotentStep extends DelegateAsyncProcessor {
    private final Expression key;
    private final Table keys;
    private final boolean skipsDuplicates;
    private final @Nullable IdempotentRepository earlierKeys;

    private IdempotentStep(
            Processor steps,
            Expression key,
            String name,
            boolean skipsDuplicates,
            @Nullable IdempotentRepository earlierKeys) {
        super(steps);
        this.key = key;
        this.keys = new Table("idempotentConsumer " + name, List.of(), List.of(), null, List.of());
        this.skipsDuplicates = skipsDuplicates;
        this.earlierKeys = earlierKeys;
    }

    /** @param name of the step, for one that names no repository */
    public static Processor of(String name, Route route, IdempotentConsumerDefinition step) throws Exception {
        return new ProcessorReifier<>(route, step) {
            @Override
            public Processor createProcessor() throws Exception {
                String repository = parseString(step.getIdempotentRepository());
                IdempotentRepository named =
                        repository == null ? null : mandatoryLookup(repository, IdempotentRepository.class);
                // "#class:..." makes a repository for this step alone.
                boolean shared = repository != null && !repository.contains(":");
                return new IdempotentStep(
                        createChildProcessor(true),
                        createExpression(step.getExpression()),
                        shared ? requireNonNull(repository).replaceFirst("^#", "") : name,
                        parseBoolean(step.getSkipDuplicate(), true),
                        named instanceof MemoryIdempotentRepository ? null : named);
            }
        }.createProcessor();
    }

    @Override
    public boolean process(Exchange exchange, AsyncCallback callback) {
        boolean skipped = true;
        try {
            boolean duplicate = isDuplicate(exchange);
            if (duplicate) {
                exchange.setProperty(Exchange.DUPLICATE_MESSAGE, true);
            }
            skipped = duplicate && skipsDuplicates;
        } catch (RuntimeException e) {
            exchange.setException(e);
        }
        if (skipped) {
            callback.done(true);
            return true;
        }
        return processor.process(exchange, callback);
    }

    @Override
    protected void doStart() throws Exception {
        ServiceHelper.startService(earlierKeys);
        super.doStart();
    }

    private boolean isDuplicate(Exchange exchange) {
        String value = key.evaluate(exchange, String.class);
        if (value == null) {
            throw new NoMessageIdException(exchange, key);
        }
        Handling message = Handlings.of(exchange);
        ByteBuffer digest =
                ByteBuffer.wrap(HexFormat.of().parseHex(Body.of(value).checksum()));
        RowKey hashed = new RowKey(digest.getLong(), digest.getLong() | 1, 0, 0, 0, 0, 0, 0);
        Optional<Long> first = message.repeatsIn(keys).flatMap(finder -> finder.holderOf(hashed));
        if (first.isEmpty()) {
            message.remember(keys, hashed);
        }
        if (message.isOnPurpose() && !first.equals(Optional.of(message.id()))) {
            return false;
        }
        first.ifPresent(message::skippedAsRepeatOf);
        return first.isPresent() || (earlierKeys != null && !message.isDryRun() && earlierKeys.contains(value));
    }
}
