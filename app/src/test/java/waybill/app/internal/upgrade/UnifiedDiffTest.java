package waybill.app.internal.upgrade;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class UnifiedDiffTest {
    @Test
    void changesFarApartGetAHunkEach() {
        String before = "a b c d e f g h i j k".replace(" ", "\r\n");
        String after = "b c d e f g h i j new k".replace(" ", "\n");

        assertThat(UnifiedDiff.of("x", before, after)).isEqualTo("""
                --- x
                +++ x
                @@ -1,4 +1,3 @@
                -a
                 b
                 c
                 d
                @@ -8,4 +7,5 @@
                 h
                 i
                 j
                +new
                 k
                """);
    }

    @Test
    void aNewFileStartsAtLineZero() {
        assertThat(UnifiedDiff.of("x", "", "a\n")).endsWith("@@ -0,0 +1,1 @@\n+a\n");
    }
}
