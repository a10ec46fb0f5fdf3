// Light or dark: as the system is, until the button says otherwise.

import { onPress, part, setText } from "./dom.js";

const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

function otherTheme() {
  const systemTheme = systemIsDark.matches ? "dark" : "light";
  return (sessionStorage.getItem("theme") ?? systemTheme) === "dark" ? "light" : "dark";
}

function applyTheme() {
  document.documentElement.style.colorScheme = sessionStorage.getItem("theme") ?? "";
  setText(part("theme"), otherTheme() === "dark" ? "Dark theme" : "Light theme");
}

export function startTheme() {
  onPress("theme", () => {
    sessionStorage.setItem("theme", otherTheme());
    applyTheme();
  });
  systemIsDark.addEventListener("change", applyTheme);
  applyTheme();
}
