package waybill.bench.peers;

import java.util.Locale;
import org.springframework.batch.core.ExitStatus;
import org.springframework.batch.core.listener.StepExecutionListener;
import org.springframework.batch.core.step.StepExecution;

/** Prints what a step took, without the start of Java and of Spring Batch. */
final class StepClock implements StepExecutionListener {
    private long start;
    private long cpuBefore;

    @Override
    public void beforeStep(StepExecution step) {
        cpuBefore = cpuNanos();
        start = System.nanoTime();
    }

    @Override
    public ExitStatus afterStep(StepExecution step) {
        double seconds = (System.nanoTime() - start) / 1e9;
        double cpu = (cpuNanos() - cpuBefore) / 1e9;
        System.out.printf(Locale.ROOT, "The step took %.3f s, CPU %.3f s%n", seconds, cpu);
        return step.getExitStatus();
    }

    private static long cpuNanos() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
    }
}
