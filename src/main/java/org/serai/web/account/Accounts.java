package org.serai.web.account;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.serai.finding.BadRequest;
import org.serai.finding.Conflict;
import org.serai.finding.NotFound;
import org.serai.home.Act;
import org.serai.home.ActivityLog;
import org.serai.home.Home;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Durable;
import org.serai.support.disk.Locks;
import org.serai.support.disk.Names;
import org.serai.support.text.Json;
import org.springframework.security.crypto.bcrypt.BCrypt;

/**
 * The accounts of a home, in a file that only its owner can read. Each new secret is returned once.
 */
public record Accounts(ActivityLog activity, String actor) {
  private static final SecureRandom RANDOM = new SecureRandom();
  private static final int MIN_PASSWORD_LENGTH = 12;
  private static final int MAX_PASSWORD_BYTES = 72;

  public Accounts(ActivityLog activity) {
    this(activity, "");
  }

  /** The same, with this name in the activity log for each change. */
  public Accounts by(String name) {
    return new Accounts(activity, name);
  }

  private Home home() {
    return activity.home();
  }

  public List<Account> all() {
    try {
      return Files.exists(home().accounts())
          ? List.of(Json.read(Files.readString(home().accounts()), Account[].class))
          : List.of();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Optional<Account> find(String name) {
    return all().stream().filter(account -> account.name().equals(name)).findFirst();
  }

  public Optional<Account> withKey(String name, String key) {
    return find(name)
        .filter(
            account ->
                account.hasKey()
                    && MessageDigest.isEqual(
                        account.keyHash().getBytes(UTF_8), Digests.sha256(key).getBytes(UTF_8)));
  }

  /** Takes as long for a name that does not exist, so that names cannot be found out by timing. */
  public Optional<Account> withPassword(String name, String password) {
    Optional<Account> account = find(name);
    boolean right =
        BCrypt.checkpw(
            Names.fit(password, MAX_PASSWORD_BYTES),
            account.map(Account::passwordHash).orElseGet(BCrypt::gensalt));
    return account.filter(unused -> right);
  }

  /** Makes the account admin if there is no administrator, and then returns its password. */
  public Optional<String> ensureAdministrator() throws IOException {
    try (Locks.Held unused = home().locks().lock("first account")) {
      return all().stream().anyMatch(Account::administers) || find("admin").isPresent()
          ? Optional.empty()
          : Optional.of(create("admin", Account.Role.ADMINISTRATOR));
    }
  }

  public String create(String name, Account.Role role) throws IOException {
    if (!name.matches("[\\p{L}\\p{Nd}][\\p{L}\\p{Nd}._@-]{0,63}")) {
      throw new BadRequest("name", "an account's name has up to 64 letters, digits and . _ @ -");
    }
    String password = secret(15);
    change(
        "made the account " + name + ", as " + role,
        accounts -> {
          if (accounts.putIfAbsent(name, new Account(name, role, hash(password), "")) != null) {
            throw new Conflict("name", "there is already an account \"" + name + "\"");
          }
        });
    return password;
  }

  /** Whoever knew the old password could have made the key, so callers offer to revoke that too. */
  public String resetPassword(String name) throws IOException {
    String password = secret(15);
    setPassword(name, password);
    return password;
  }

  public void setPassword(String name, String password) throws IOException {
    if (password.length() < MIN_PASSWORD_LENGTH
        || password.getBytes(UTF_8).length > MAX_PASSWORD_BYTES) {
      throw new BadRequest(
          "password",
          "a password has at least "
              + MIN_PASSWORD_LENGTH
              + " characters and at most "
              + MAX_PASSWORD_BYTES
              + " bytes");
    }
    update(
        name,
        "set the password of " + name,
        account -> new Account(name, account.role(), hash(password), account.keyHash()));
  }

  /** A key is long and random, so a quick hash protects it as well as a slow one would. */
  public String newKey(String name) throws IOException {
    String key = secret(30);
    update(
        name,
        "made a key for " + name,
        account -> new Account(name, account.role(), account.passwordHash(), Digests.sha256(key)));
    return key;
  }

  public boolean hasKey(String name) {
    return find(name).filter(Account::hasKey).isPresent();
  }

  public void revokeKey(String name) throws IOException {
    update(
        name,
        "revoked the key of " + name,
        account -> new Account(name, account.role(), account.passwordHash(), ""));
  }

  public void setRole(String name, Account.Role role) throws IOException {
    update(
        name,
        "gave " + name + " the role " + role,
        account -> new Account(name, role, account.passwordHash(), account.keyHash()));
  }

  public void remove(String name) throws IOException {
    change(
        "removed the account " + name,
        accounts -> accounts.remove(existing(accounts, name).name()));
  }

  private void update(String name, String what, UnaryOperator<Account> change) throws IOException {
    change(what, accounts -> accounts.put(name, change.apply(existing(accounts, name))));
  }

  private static Account existing(Map<String, Account> accounts, String name) {
    return Optional.ofNullable(accounts.get(name))
        .orElseThrow(() -> new NotFound("there is no account \"" + name + "\""));
  }

  private void change(String what, Consumer<Map<String, Account>> change) throws IOException {
    try (Locks.Held unused = home().locks().lock("accounts")) {
      Map<String, Account> accounts = new TreeMap<>();
      all().forEach(account -> accounts.put(account.name(), account));
      boolean hadAdministrator = accounts.values().stream().anyMatch(Account::administers);
      change.accept(accounts);
      if (hadAdministrator && accounts.values().stream().noneMatch(Account::administers)) {
        throw new Conflict("that would leave no administrator");
      }
      Durable.write(home().accounts(), Json.write(accounts.values()), true);
      activity.add(actor, Act.Action.ACCOUNT, what);
    }
  }

  private static String hash(String password) {
    return BCrypt.hashpw(password, BCrypt.gensalt());
  }

  private static String secret(int bytes) {
    byte[] random = new byte[bytes];
    RANDOM.nextBytes(random);
    return Base64.getUrlEncoder().encodeToString(random).replace('-', 'x').replace('_', 'y');
  }
}
