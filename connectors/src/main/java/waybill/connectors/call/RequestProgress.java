package waybill.connectors.call;

import org.apache.hc.core5.http.HttpConnection;
import org.apache.hc.core5.http.HttpRequest;
import org.apache.hc.core5.http.HttpResponse;
import org.apache.hc.core5.http.Method;
import org.apache.hc.core5.http.impl.Http1StreamListener;
import org.apache.hc.core5.io.CloseMode;
import org.jspecify.annotations.Nullable;

/**
 * How far the current try has got on the wire. HttpClient and Camel both throw for some answers before they hand over the
 * status, which alone says whether the partner has taken the call.
 */
final class RequestProgress implements Http1StreamListener {
    private @Nullable HttpConnection connection;
    private @Nullable HttpResponse answer;

    void reset() {
        connection = null;
        answer = null;
    }

    boolean wasSent() {
        return connection != null;
    }

    /** The status and the headers, once they have come. */
    @Nullable
    HttpResponse answer() {
        return answer;
    }

    /** Closing an answer's stream would read it to its end, which it may not have. */
    void hangUp() {
        if (connection != null) {
            connection.close(CloseMode.IMMEDIATE);
        }
    }

    @Override
    public void onRequestHead(HttpConnection used, HttpRequest request) {
        // Asking a proxy for a tunnel is not yet the call, and its 200 is not the partner's.
        connection = Method.CONNECT.isSame(request.getMethod()) ? null : used;
        answer = null;
    }

    @Override
    public void onResponseHead(HttpConnection used, HttpResponse response) {
        if (wasSent() && response.getCode() >= 200) {
            answer = response;
        }
    }

    @Override
    public void onExchangeComplete(HttpConnection used, boolean keepAlive) {
        // The body is read after this.
    }
}
