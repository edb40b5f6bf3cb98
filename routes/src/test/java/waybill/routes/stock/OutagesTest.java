package waybill.routes.stock;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.jms.JMSSecurityException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.SocketException;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.apache.camel.http.base.HttpOperationFailedException;
import org.apache.hc.client5.http.HttpHostConnectException;
import org.apache.hc.core5.http.NoHttpResponseException;
import org.junit.jupiter.api.Test;

class OutagesTest {
    /** The shape of Kafka's exceptions, whose client is not part of Waybill. */
    private static class RetriableException extends RuntimeException {}

    private static final class TimeoutException extends RetriableException {}

    @Test
    void aSubclassOfAnOutageIsOneHoweverItIsWrapped() {
        assertThat(List.of(
                        new HttpHostConnectException("refused"),
                        new NoHttpResponseException("gone"),
                        new SocketException("Connection reset"),
                        new ExecutionException(new TimeoutException()),
                        new IllegalStateException(new SQLException("down", "08001"))))
                .allMatch(Outages::isOutage);
    }

    @Test
    void aRefusedLoginHoldsUpTheOutboxAndARefusedRowDoesNot() {
        assertThat(List.of(
                        new IllegalStateException(new JMSSecurityException("who")),
                        new SQLException("password", "28P01"),
                        new IOException("No space left on device")))
                .allMatch(Outages::holdsUpEverySend);
        assertThat(Outages.holdsUpEverySend(new SQLException("duplicate key", "23505")))
                .isFalse();
    }

    @Test
    void aRefusalIsNoOutage() {
        assertThat(List.of(
                        new HttpOperationFailedException("http://127.0.0.1", 422, "no", null, null, ""),
                        new FileNotFoundException("a"),
                        new java.util.concurrent.TimeoutException(),
                        new SQLException("duplicate key", "23505")))
                .noneMatch(Outages::isOutage);
    }
}
