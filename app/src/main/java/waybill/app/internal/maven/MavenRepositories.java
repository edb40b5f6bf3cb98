package waybill.app.internal.maven;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.RepositoryException;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.collection.DependencyCollectionContext;
import org.eclipse.aether.collection.DependencyTraverser;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.graph.DependencyNode;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.repository.RepositoryPolicy;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import org.eclipse.aether.supplier.RepositorySystemSupplier;
import org.eclipse.aether.supplier.SessionBuilderSupplier;
import org.eclipse.aether.util.filter.DependencyFilterUtils;
import org.eclipse.aether.util.repository.SimpleArtifactDescriptorPolicy;
import org.eclipse.aether.util.repository.SimpleResolutionErrorPolicy;
import org.slf4j.LoggerFactory;
import waybill.app.bus.Failure;
import waybill.app.internal.libraries.Coordinates;
import waybill.app.internal.libraries.Repositories;
import waybill.delivery.work.Causes;

/** Resolves as Maven does for a project with one dependency, but always insists on checksums. */
public final class MavenRepositories implements Repositories {
    private final MavenSettings settings;
    private final RepositorySystem system = new RepositorySystemSupplier().get();
    private final RepositorySystemSession.CloseableSession session;
    private final List<RemoteRepository> remotes;

    public MavenRepositories(Choices choices) throws IOException {
        // Their lines show addresses as they are written, with any login.
        for (String library : List.of("org.eclipse.aether", "org.apache.maven", "org.apache.http")) {
            if (LoggerFactory.getLogger(library) instanceof Logger logs) {
                logs.setLevel(Level.OFF);
            }
        }
        settings = new MavenSettings(choices);
        RepositorySystemSession.SessionBuilder builder = new SessionBuilderSupplier(system)
                .get()
                .setChecksumPolicy(RepositoryPolicy.CHECKSUM_POLICY_FAIL)
                // A jar whose POM is missing would come without its dependencies.
                .setArtifactDescriptorPolicy(new SimpleArtifactDescriptorPolicy(false, false))
                .setResolutionErrorPolicy(new SimpleResolutionErrorPolicy(false, false))
                .setIgnoreArtifactDescriptorRepositories(true);
        settings.configure(builder);
        session = builder.build();
        remotes = system.newResolutionRepositories(session, settings.repositories());
    }

    @Override
    public List<Coordinates> withDependencies(Coordinates artifact, Set<String> complete) {
        RepositorySystemSession pruning =
                new DefaultRepositorySystemSession(session).setDependencyTraverser(new Pruning(complete));
        try {
            DependencyNode root = system.collectDependencies(
                            pruning,
                            new CollectRequest(List.of(new Dependency(artifactOf(artifact), "compile")), null, remotes))
                    .getRoot();
            return system
                    .flattenDependencyNodes(pruning, root, DependencyFilterUtils.classpathFilter("runtime"))
                    .stream()
                    .filter(node -> node.getDependency() != null)
                    .map(DependencyNode::getArtifact)
                    .filter(jar -> jar.getExtension().equals("jar"))
                    .map(MavenRepositories::coordinatesOf)
                    .toList();
        } catch (RepositoryException e) {
            throw failure(artifact, e);
        }
    }

    @Override
    public Path fetch(Coordinates jar) {
        try {
            return system.resolveArtifact(session, new ArtifactRequest(artifactOf(jar), remotes, null))
                    .getArtifact()
                    .getPath();
        } catch (RepositoryException e) {
            throw failure(jar, e);
        }
    }

    @Override
    public void close() {
        session.close();
        system.close();
    }

    /** Without its cause, which could be logged. */
    private Failure failure(Coordinates artifact, RepositoryException problem) {
        String words = Causes.find(problem, ArtifactResolutionException.class)
                .map(Throwable::getMessage)
                .orElseGet(() -> Causes.describe(problem));
        return new Failure(artifact + " cannot be fetched, and lib/ is unchanged. "
                + Causes.sentence(settings.withoutSecrets(words))
                + " Check its name, and the repositories, logins and proxies in Maven's settings.xml.");
    }

    private static Artifact artifactOf(Coordinates jar) {
        return new DefaultArtifact(jar.group(), jar.artifact(), jar.classifier(), "jar", jar.version());
    }

    private static Coordinates coordinatesOf(Artifact jar) {
        return new Coordinates(jar.getGroupId(), jar.getArtifactId(), jar.getBaseVersion(), jar.getClassifier());
    }

    /** What another version of a shipped jar needs is of no use, and may repeat its classes under another name. */
    private record Pruning(Set<String> complete) implements DependencyTraverser {
        @Override
        public boolean traverseDependency(Dependency dependency) {
            return !complete.contains(coordinatesOf(dependency.getArtifact()).library());
        }

        @Override
        public DependencyTraverser deriveChildTraverser(DependencyCollectionContext context) {
            return this;
        }
    }
}
