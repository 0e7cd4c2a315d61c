package org.serai.web;

import java.io.IOException;
import org.serai.finding.BadRequest;
import org.serai.finding.Conflict;
import org.serai.home.SettingsFile;
import org.serai.web.account.Account;
import org.serai.web.account.Accounts;
import org.serai.web.api.ApiCall;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

/** The login, and a person's own password and key. */
@Controller
record AccountPages(Accounts accounts, SettingsFile settings) {

  @GetMapping("/login")
  String login(Model model) {
    model.addAttribute("institution", settings.current().deployment().signOn().isSet());
    return "login";
  }

  @GetMapping("/account")
  String account() {
    return "account";
  }

  /** For the script of a page, which sends it with each form. */
  @GetMapping(path = "/account/token", produces = "text/plain")
  @ResponseBody
  String token(CsrfToken token) {
    return token.getToken();
  }

  @PostMapping("/account/password")
  String changePassword(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @RequestParam String current,
      @RequestParam String password,
      @RequestParam(defaultValue = "false") boolean revokeKey)
      throws IOException {
    requireLocal(me);
    if (accounts.withPassword(me.name(), current).isEmpty()) {
      throw new BadRequest("current", "That is not your present password.");
    }
    accounts.by(me.name()).setPassword(me.name(), password);
    if (revokeKey) {
      accounts.by(me.name()).revokeKey(me.name());
    }
    return accounts.hasKey(me.name()) ? "redirect:/login?changed&key" : "redirect:/login?changed";
  }

  @PostMapping("/account/key")
  String newKey(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @RequestParam(defaultValue = "") String confirmed,
      RedirectAttributes next)
      throws IOException {
    requireLocal(me);
    UserPages.ofNewKey(me).ifPresent(consequence -> consequence.require(confirmed));
    next.addFlashAttribute("notice", "Your new API key. It is shown only this once:")
        .addFlashAttribute("secret", accounts.by(me.name()).newKey(me.name()));
    return "redirect:/account";
  }

  private static void requireLocal(Account me) {
    if (!me.isLocal()) {
      throw new Conflict(
          "You signed in through your institution, so you have no password or key here.");
    }
  }
}
