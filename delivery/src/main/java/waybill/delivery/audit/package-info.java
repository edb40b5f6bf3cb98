/** Reconciles the record with itself, with the outbox, with the archive and with the tables. */
@NullMarked
package waybill.delivery.audit;

import org.jspecify.annotations.NullMarked;
