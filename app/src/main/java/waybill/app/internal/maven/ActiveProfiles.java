package waybill.app.internal.maven;

import java.util.List;
import java.util.Properties;
import org.apache.maven.model.Activation;
import org.apache.maven.model.ActivationFile;
import org.apache.maven.model.ActivationOS;
import org.apache.maven.model.ActivationProperty;
import org.apache.maven.model.path.DefaultPathTranslator;
import org.apache.maven.model.path.ProfileActivationFilePathInterpolator;
import org.apache.maven.model.profile.DefaultProfileActivationContext;
import org.apache.maven.model.profile.DefaultProfileSelector;
import org.apache.maven.model.profile.activation.FileProfileActivator;
import org.apache.maven.model.profile.activation.JdkVersionProfileActivator;
import org.apache.maven.model.profile.activation.OperatingSystemProfileActivator;
import org.apache.maven.model.profile.activation.PropertyProfileActivator;
import org.apache.maven.settings.Profile;
import org.apache.maven.settings.Settings;
import waybill.formats.ConfigException;

/** Asks Maven which profiles of the settings are active. Its selector takes them in the form that they have in a POM. */
final class ActiveProfiles {
    private ActiveProfiles() {}

    static List<Profile> of(Settings settings) {
        Properties properties = new Properties();
        properties.putAll(System.getProperties());
        System.getenv().forEach((name, value) -> properties.setProperty("env." + name, value));
        List<String> active = new DefaultProfileSelector()
                        .addProfileActivator(new JdkVersionProfileActivator())
                        .addProfileActivator(new OperatingSystemProfileActivator())
                        .addProfileActivator(new PropertyProfileActivator())
                        .addProfileActivator(new FileProfileActivator()
                                .setProfileActivationFilePathInterpolator(new ProfileActivationFilePathInterpolator()
                                        .setPathTranslator(new DefaultPathTranslator())))
                        .getActiveProfiles(
                                settings.getProfiles().stream()
                                        .map(ActiveProfiles::asInPom)
                                        .toList(),
                                new DefaultProfileActivationContext()
                                        .setActiveProfileIds(settings.getActiveProfiles())
                                        .setSystemProperties(properties),
                                problem -> {
                                    throw new ConfigException("A profile in Maven's settings.xml cannot be used: "
                                            + problem.getMessage());
                                })
                        .stream()
                        .map(profile -> profile.getId())
                        .toList();
        return settings.getProfiles().stream()
                .filter(profile -> active.contains(profile.getId()))
                .toList();
    }

    private static org.apache.maven.model.Profile asInPom(Profile profile) {
        org.apache.maven.model.Profile copy = new org.apache.maven.model.Profile();
        copy.setId(profile.getId());
        copy.setSource("settings.xml");
        org.apache.maven.settings.Activation when = profile.getActivation();
        if (when == null) {
            return copy;
        }
        Activation activation = new Activation();
        activation.setActiveByDefault(when.isActiveByDefault());
        activation.setJdk(when.getJdk());
        if (when.getProperty() != null) {
            activation.setProperty(new ActivationProperty());
            activation.getProperty().setName(when.getProperty().getName());
            activation.getProperty().setValue(when.getProperty().getValue());
        }
        if (when.getOs() != null) {
            activation.setOs(new ActivationOS());
            activation.getOs().setName(when.getOs().getName());
            activation.getOs().setFamily(when.getOs().getFamily());
            activation.getOs().setArch(when.getOs().getArch());
            activation.getOs().setVersion(when.getOs().getVersion());
        }
        if (when.getFile() != null) {
            activation.setFile(new ActivationFile());
            activation.getFile().setExists(when.getFile().getExists());
            activation.getFile().setMissing(when.getFile().getMissing());
        }
        copy.setActivation(activation);
        return copy;
    }
}
