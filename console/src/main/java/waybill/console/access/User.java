package waybill.console.access;

import com.fasterxml.jackson.annotation.JsonIgnore;

/**
 * Someone who has logged in.
 *
 * @param stamp changes with the password, which ends the sessions that began before
 */
public record User(String name, Role role, @JsonIgnore String stamp) {}
