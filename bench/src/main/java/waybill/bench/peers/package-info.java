/** The same jobs, done without Waybill. */
@NullMarked
package waybill.bench.peers;

import org.jspecify.annotations.NullMarked;
