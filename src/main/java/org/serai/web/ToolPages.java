package org.serai.web;

import java.io.IOException;
import org.serai.service.ToolList;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** The tools that this machine has. */
@Controller
@RequestMapping("/admin")
record ToolPages(ToolList tools) {
  @GetMapping("/tools")
  String show(Model model) throws IOException {
    model.addAttribute("tools", tools.list()).addAttribute("signatures", tools.signatureVersion());
    return "admin-tools";
  }
}
