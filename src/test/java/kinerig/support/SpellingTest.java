package kinerig.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SpellingTest {
    @Test
    void namesWithCapitalsAreFound() {
        assertThat(Spelling.nearest("PVC-RD", List.of("steel-rod", "PVC-ROD"))).contains("PVC-ROD");
        assertThat(Spelling.nearest("b", List.of("A", "B"))).contains("B");
    }

    @Test
    void oneLetterIsNoSlipForAnother() {
        assertThat(Spelling.hint("c", List.of("a", "b"))).isEqualTo("choose from a, b");
    }
}
