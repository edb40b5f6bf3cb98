package waybill.bench.peers;

import java.util.function.Function;
import org.springframework.batch.core.BatchStatus;
import org.springframework.batch.core.configuration.support.MapJobRegistry;
import org.springframework.batch.core.job.JobExecution;
import org.springframework.batch.core.job.builder.JobBuilder;
import org.springframework.batch.core.job.parameters.JobParameters;
import org.springframework.batch.core.launch.support.TaskExecutorJobOperator;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.repository.support.ResourcelessJobRepository;
import org.springframework.batch.core.step.Step;
import org.springframework.batch.core.step.builder.StepBuilder;

/** A Spring Batch job of one step, wired by hand so that no application context has to start. */
final class BatchJob {
    static final int CHUNK = 1_000;

    private BatchJob() {}

    static void run(Function<StepBuilder, Step> step) throws Exception {
        JobRepository repository = new ResourcelessJobRepository();
        TaskExecutorJobOperator operator = new TaskExecutorJobOperator();
        operator.setJobRepository(repository);
        operator.setJobRegistry(new MapJobRegistry());
        operator.afterPropertiesSet();
        JobExecution execution = operator.start(
                new JobBuilder("job", repository)
                        .start(step.apply(new StepBuilder("step", repository)))
                        .build(),
                new JobParameters());
        if (execution.getStatus() != BatchStatus.COMPLETED) {
            throw new IllegalStateException("The job failed: " + execution.getAllFailureExceptions());
        }
    }
}
