/** Benchmarks: each runs Waybill and its peers as whole processes, and checks what they did. */
@NullMarked
package waybill.bench;

import org.jspecify.annotations.NullMarked;
