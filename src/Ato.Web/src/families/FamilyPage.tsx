import { type FamilyState, getFamily, getFile, isBusy, saveFile } from "../api/families";
import { useLoad } from "../hooks/useLoad";
import { ActionButton } from "../parts/Form";
import { Page } from "../parts/Page";
import { errorLines, Lines, Loaded, Notice } from "../parts/States";
import { PlanView } from "../plan/PlanView";
import { Progress } from "../runs/Progress";
import { addresses } from "../shell/addresses";
import { moment } from "../text/format";

/** A stored family: its run while it has one, and its newest plan. */
export function FamilyPage({ name, tab }: { name: string; tab?: string }) {
  const family = useLoad(
    () => getFamily(name),
    [name],
    (own) => (isBusy(own) ? 700 : 30_000),
  );
  const actions = family.value && (
    <>
      <a class="button" href={addresses.family(name, "file")}>
        File
      </a>
      <a class="button primary" href={addresses.family(name, "edit")}>
        Edit
      </a>
    </>
  );
  return (
    <Page title={name} back={{ href: addresses.home, label: "Families" }} actions={actions}>
      <Loaded load={family} what="the family">
        {(own) => (
          <>
            <Standing family={own} onChange={family.reload} />
            {own.plan && own.state !== "planned" && (
              <Notice kind="warning">The plan below is for an earlier version, from {moment(own.plan.plannedAt)}.</Notice>
            )}
            {own.plan && (
              <PlanView key={own.plan.runId} runId={own.plan.runId} tab={tab} hrefOf={(to) => addresses.family(name, to)} />
            )}
          </>
        )}
      </Loaded>
    </Page>
  );
}

/** Says why the newest version has no plan yet. */
function Standing({ family, onChange }: { family: FamilyState; onChange: () => void }) {
  const planAgain = async () => {
    const { file, etag } = await getFile(family.name);
    await saveFile(family.name, file, etag);
    onChange();
  };
  const again = <ActionButton work={planAgain}>Plan it again</ActionButton>;
  switch (family.state) {
    case "planned":
      return null;
    case "waiting":
    case "planning":
      return family.run ? (
        <Progress run={family.run} onChange={onChange} />
      ) : (
        <Notice kind="plain">ato is about to plan this.</Notice>
      );
    case "canceled":
      return <Notice kind="warning">Planning was canceled. {again}</Notice>;
    case "rejected":
      return (
        <Notice kind="error">
          <strong>This version has no plan.</strong>
          <Lines lines={errorLines(family.error)} />
          <div class="actions">
            <a href={addresses.family(family.name, "file")}>See how the file was read</a> {again}
          </div>
        </Notice>
      );
  }
}
