package waybill.console.access;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.List;

/**
 * Someone who has logged in.
 *
 * @param stamp changes with the password, which ends the sessions that began before
 * @param paths of a partner: each NAME of {@code /receive/NAME} that it may post to
 */
public record User(
        String name,
        Role role,
        @JsonIgnore String stamp,
        @JsonIgnore List<String> paths) {
    public User(String name, Role role, String stamp) {
        this(name, role, stamp, List.of());
    }
}
