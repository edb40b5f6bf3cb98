/** Looking back: the throughput over time, and the list of messages as a file. */
@NullMarked
package waybill.console.internal.history;

import org.jspecify.annotations.NullMarked;
