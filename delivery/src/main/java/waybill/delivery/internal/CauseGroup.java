package waybill.delivery.internal;

import java.time.Instant;

/**
 * The parked messages of one route that have one cause, or the rejected rows of one file.
 *
 * @param cause its title
 * @param example the whole reason of the newest message
 */
public record CauseGroup(
        String key,
        String route,
        String kind,
        String cause,
        long count,
        Instant oldest,
        Instant newest,
        String example) {
    public CauseGroup followedBy(CauseGroup later) {
        return new CauseGroup(
                key,
                route,
                kind,
                cause,
                count + later.count,
                oldest.isBefore(later.oldest) ? oldest : later.oldest,
                newest.isAfter(later.newest) ? newest : later.newest,
                later.example);
    }
}
