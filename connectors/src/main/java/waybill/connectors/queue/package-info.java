/** Artemis queues and topics as a source and as a target. */
@NullMarked
package waybill.connectors.queue;

import org.jspecify.annotations.NullMarked;
