// The provider's own pages. The stock ones load fonts from outside.
const STYLE = `
  :root { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif; }
  main { max-width: 320px; margin: 12vh auto; padding: 0 16px; }
  h1 { font-size: 22px; }
  label { display: block; margin-block: 12px; }
  input, button { box-sizing: border-box; padding: 7px 12px; font: inherit; }
  input { width: 100%; }
  button { margin: 8px 8px 0 0; }
  [role=alert] { color: light-dark(#bf2a2a, #ff948c); }`;

const escape = (text) => String(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

function page(title, body) {
  return `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
    <title>${title}</title><link rel="icon" href="data:,"><style>${STYLE}</style><main><h1>${title}</h1>${body}</main>`;
}

export function loginPage(refused) {
  return page(
    'Demo identity provider',
    `<p>Sign in as <b>reader</b> or <b>writer</b>. The password is the same as the name.</p>
    ${refused ? '<p role="alert">The name or the password is wrong.</p>' : ''}
    <form method="post">
      <label>User name <input name="name" autocomplete="username" autofocus required></label>
      <label>Password <input name="password" type="password" autocomplete="current-password" required></label>
      <button>Continue</button>
    </form>`,
  );
}

export function consentPage(clientId) {
  return page(
    'Allow access?',
    `<p><b>${escape(clientId)}</b> asks to know your name and to work with Northwind's data for you.</p>
    <form method="post"><button name="allow" value="yes" autofocus>Allow</button><button>Deny</button></form>`,
  );
}

export function logoutPage(form) {
  return page(
    'Sign out?',
    `${form}<button form="op.logoutForm" name="logout" value="yes" autofocus>Yes, sign out</button>`,
  );
}

export function noticePage(title, text) {
  return page(title, `<p>${escape(text)}</p>`);
}
