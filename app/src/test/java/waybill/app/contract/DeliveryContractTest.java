package waybill.app.contract;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class DeliveryContractTest {
    /** Folders and queues with each target, and each other source with one. */
    static Stream<Arguments> pairs() {
        return Stream.concat(
                Stream.of(LocalSource.FOLDER, LocalSource.QUEUE)
                        .flatMap(source ->
                                Arrays.stream(LocalTarget.values()).map(target -> Arguments.of(source, target))),
                Stream.of(
                        Arguments.of(LocalSource.RECEIVE, LocalTarget.QUEUE),
                        Arguments.of(LocalSource.CAMEL_FILE, LocalTarget.QUEUE),
                        Arguments.of(LocalSource.CAMEL_JMS, LocalTarget.TABLE)));
    }

    @ParameterizedTest
    @MethodSource("pairs")
    void eachMessageArrivesOnceWhereverThePathBreaks(ContractSource source, ContractTarget target, @TempDir Path home)
            throws Exception {
        DeliveryContract.check(source, target, home);
    }
}
