import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { access, checkAccess, openSession } from "../api/client";
import { useLoad } from "../hooks/useLoad";
import icon from "../icon.svg";
import { Loaded } from "../parts/States";
import { addresses, parseAddress } from "./addresses";
import { KeyForm, SignIn } from "./Admission";
import { View } from "./View";

/** The frame around every view, and the gate before them. */
export function App() {
  const session = useLoad(openSession, []);
  const [address, setAddress] = useState(parseAddress(location.hash));
  const [isRefused, setRefused] = useState(false);
  useLayoutEffect(() => {
    addEventListener("hashchange", () => setAddress(parseAddress(location.hash)));
    access.addEventListener("unauthorized", () => setRefused(true));
  }, []);
  useEffect(() => {
    if (session.value?.isAdmitted === true && !isRefused) {
      checkAccess();
    }
  }, [session.value, isRefused]);

  const area = address.steps[0] ?? "families";
  const link = (href: string, label: string, isCurrent: boolean) => (
    <a href={href} aria-current={isCurrent ? "page" : undefined}>
      {label}
    </a>
  );
  return (
    <>
      <header class="bar">
        <a class="brand" href={addresses.home}>
          <img src={icon} alt="" width="26" height="26" />
          ato
        </a>
        <nav aria-label="Main">
          {link(addresses.home, "Families", area === "families" || area === "upload")}
          {link(addresses.runs(), "Runs", area === "runs")}
          {link(addresses.compare(), "Compare", area === "compare")}
        </nav>
        {session.value?.user !== undefined && (
          <span class="user">
            {session.value.user} <a href={session.value.signOut}>Sign out</a>
          </span>
        )}
      </header>
      <main>
        <Loaded load={session} what="ato">
          {(own) => {
            if (own.signIn !== undefined && (isRefused || !own.isAdmitted)) {
              return <SignIn session={own} hasExpired={isRefused} onRetry={() => setRefused(false)} />;
            }

            return isRefused ? <KeyForm onEntered={() => setRefused(false)} /> : <View address={address} />;
          }}
        </Loaded>
      </main>
      <HatchPattern />
    </>
  );
}

/** The charts fill the times in which something cannot be sold with this, as the stand-alone report does. */
function HatchPattern() {
  return (
    <svg class="patterns" width="0" height="0" aria-hidden="true">
      <pattern id="hatched" width="6" height="6" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
        <path d="M3 0v6" stroke="#c0392b" stroke-width="1.2" />
      </pattern>
      <pattern id="dotted" width="5" height="5" patternUnits="userSpaceOnUse">
        <path d="M0 0h5v5H0z" fill="#fff4c7" />
        <circle cx="2.5" cy="2.5" r=".9" fill="#6b4f2a" />
      </pattern>
    </svg>
  );
}
