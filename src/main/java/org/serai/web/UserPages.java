package org.serai.web;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.serai.finding.BadRequest;
import org.serai.service.Consequence;
import org.serai.support.text.Json;
import org.serai.support.text.Values;
import org.serai.web.account.Account;
import org.serai.web.account.Accounts;
import org.serai.web.api.ApiCall;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

/** The accounts, for administrators. */
@Controller
@RequestMapping("/admin")
record UserPages(Accounts accounts) {
  @GetMapping("/users")
  String users(Model model) {
    model.addAttribute("users", accounts.all()).addAttribute("roles", Account.Role.values());
    return "admin-users";
  }

  @PostMapping("/users")
  String changeUser(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @RequestParam String name,
      @RequestParam String action,
      @RequestParam(defaultValue = "archivist") String role,
      @RequestParam(defaultValue = "") String confirmed,
      RedirectAttributes next)
      throws IOException {
    this.accounts
        .find(name)
        .flatMap(account -> consequence(account, action, role))
        .ifPresent(consequence -> consequence.require(confirmed));
    Accounts accounts = this.accounts.by(me.name());
    switch (action) {
      case "create" ->
          reveal(
              next,
              "password",
              name,
              accounts.create(name.strip(), Values.constant(role, Account.Role.class)));
      case "password", "password-and-revoke" -> {
        reveal(next, "password", name, accounts.resetPassword(name));
        if (action.endsWith("revoke")) {
          accounts.revokeKey(name);
        } else if (accounts.hasKey(name)) {
          next.addFlashAttribute(
              "problem",
              "The API key of "
                  + name
                  + " still works. Revoke it if the old password may be known to someone else.");
        }
      }
      case "key" -> reveal(next, "API key", name, accounts.newKey(name));
      case "revoke" -> accounts.revokeKey(name);
      case "role" -> accounts.setRole(name, Values.constant(role, Account.Role.class));
      case "remove" -> accounts.remove(name);
      default -> throw new BadRequest("there is no action " + action);
    }
    return "redirect:/admin/users";
  }

  private static Optional<Consequence> consequence(Account account, String action, String role) {
    String name = account.name();
    return switch (action) {
      case "password", "password-and-revoke" ->
          about(
              account,
              "Give " + name + " a new password?",
              "The present one stops working"
                  + (action.endsWith("revoke") ? ", and so does the API key." : "."),
              "Make a new password");
      case "key" -> ofNewKey(account);
      case "revoke" ->
          about(
              account,
              "Revoke the API key of " + name + "?",
              "Programs that use it are refused from then on.",
              "Revoke it");
      case "role" ->
          about(
              account,
              "Give " + name + " the role " + role + "?",
              "The role is " + account.role() + " now.",
              "Give that role");
      case "remove" ->
          about(
              account,
              "Remove the account " + name + "?",
              "Its password and its API key stop working. What it did stays on record.",
              "Remove it");
      default -> Optional.empty();
    };
  }

  static Optional<Consequence> ofNewKey(Account account) {
    return about(
            account,
            "Replace the API key of " + account.name() + "?",
            "Programs that use the present one are refused from then on.",
            "Replace it")
        .filter(unused -> account.hasKey());
  }

  private static Optional<Consequence> about(
      Account account, String question, String effect, String button) {
    return Optional.of(new Consequence(question, List.of(effect), button, Json.write(account)));
  }

  private static void reveal(RedirectAttributes next, String what, String name, String secret) {
    next.addFlashAttribute(
            "notice", "The " + what + " of " + name + ". It is shown only this once:")
        .addFlashAttribute("secret", secret);
  }
}
