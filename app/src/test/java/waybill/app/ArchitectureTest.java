package waybill.app;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static java.util.stream.Collectors.toSet;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SliceRule;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/test-classes/"))
            .importPackages("waybill");

    @ParameterizedTest
    @CsvSource({
        "console, waybill.app..",
        "routes, waybill.app.. waybill.console..",
        "connectors, waybill.app.. waybill.console.. waybill.routes..",
        "delivery, waybill.app.. waybill.console.. waybill.routes.. waybill.connectors.. waybill.formats.. org.apache.camel..",
        "formats, waybill.app.. waybill.console.. waybill.routes.. waybill.connectors.. waybill.delivery.. org.apache.camel.. java.sql.."
    })
    void importsRunOneWay(String module, String forbidden) {
        ArchRuleDefinition.noClasses()
                .that()
                .resideInAPackage("waybill." + module + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(forbidden.split(" "))
                .check(PRODUCT);
    }

    /** A package and the {@code internal} ones behind it may refer to each other. */
    @Test
    void packagesHaveNoCycles() {
        SliceRule rule =
                SlicesRuleDefinition.slices().matching("waybill.(**)").should().beFreeOfCycles();
        for (String face : PRODUCT.stream()
                .map(JavaClass::getPackageName)
                .filter(name -> name.contains(".internal"))
                .map(name -> name.substring(0, name.indexOf(".internal")))
                .collect(toSet())) {
            rule = rule.ignoreDependency(resideInAPackage(face), resideInAPackage(face + ".internal.."));
        }
        rule.check(PRODUCT);
    }
}
