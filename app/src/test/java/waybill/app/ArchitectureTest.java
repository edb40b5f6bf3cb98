package waybill.app;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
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

    @Test
    void packagesHaveNoCycles() {
        SlicesRuleDefinition.slices()
                .matching("waybill.(**)")
                .should()
                .beFreeOfCycles()
                .check(PRODUCT);
    }
}
