package waybill.delivery.internal.commit;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import waybill.delivery.internal.effects.Outcome;
import waybill.delivery.internal.keys.BusinessKey;
import waybill.delivery.internal.keys.KeyRegister;
import waybill.delivery.internal.keys.Link;
import waybill.delivery.internal.keys.Verdict;
import waybill.delivery.record.MessageState;
import waybill.delivery.store.Sql;

/** The last word on the business keys of one transaction's messages, which their routes could not see: each other's, and those of other nodes. */
final class KeyCheck {
    private final KeyRegister register;

    KeyCheck(Sql sql, List<Outcome> outcomes) throws SQLException, IOException {
        register = KeyRegister.read(
                sql,
                outcomes.stream()
                        .flatMap(outcome -> outcome.effects().keys.stream())
                        .toList());
    }

    /** What becomes of the message instead, if one of its keys stops it. */
    Optional<Outcome> stopped(Outcome outcome) {
        if (outcome.state() != MessageState.PARKED) {
            for (BusinessKey key : outcome.effects().keys) {
                Verdict verdict = register.judge(key, outcome.id());
                if (!verdict.letsPass()) {
                    return Optional.of(outcome.stoppedBy(verdict, key.name()));
                }
            }
        }
        return Optional.empty();
    }

    /** From here on, its keys stand against the messages behind it. Returns it with its link to what it changes. */
    Outcome admit(Outcome outcome) {
        Outcome admitted = outcome;
        for (BusinessKey key : outcome.effects().keys) {
            Verdict verdict = register.judge(key, outcome.id());
            if (verdict.letsPass() && verdict.words() != null) {
                outcome.effects().link = verdict.link();
                admitted = outcome.state() == MessageState.PARKED ? admitted.explained(verdict.words()) : admitted;
            }
            if (outcome.claimsFingerprint()) {
                register.add(key, outcome.id());
            }
        }
        return admitted;
    }

    /** Call it once the messages are on record. */
    void write(Sql sql, List<Outcome> written, Instant now) throws SQLException, IOException {
        register.write(sql);
        for (Outcome outcome : written) {
            Link link = outcome.effects().link;
            if (link != null) {
                link.addTo(sql, outcome.id(), now);
            }
        }
    }
}
