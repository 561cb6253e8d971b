namespace Ato.Planning.Families;

/// <summary>The rules for a family's dates, demand profile, launches, deliveries and open orders.</summary>
internal sealed class CalendarRules(FamilyDraft family, ProblemList problems)
{
    private readonly bool hasDates = family.SeasonStart is not null || family.SeasonEnd is not null;

    private readonly bool hasAnEnd = family.SeasonLength is not null
        || family.SeasonEnd is not null
        || (family.Products.All(product => product.MaxDuration is not null) && family.CustomerOrders is not { Count: > 0 });

    public void CheckFamily()
    {
        if (family is { SeasonStart: { } start, SeasonEnd: { } end } && end <= start)
        {
            problems.Add("/seasonEnd", $"The seasonEnd, {new SeasonTime(end)}, must come after the seasonStart, {new SeasonTime(start)}.");
        }

        if (family.TimeToStart is not null && hasDates)
        {
            problems.Add("/timeToStart", "The family has dates, so its timeToStart follows from the run's date. Remove timeToStart.");
        }

        CheckDeliveriesEnd(family.DeliverEvery, "", "The family");
        CheckProfile(family.DemandProfile, "/demandProfile", "demand profile");
        CheckProfile(family.CapacityProfile, "/capacityProfile", "capacity profile");
        if (family is { CapacityProfile.Count: > 0, Capacity: null })
        {
            problems.Add("/capacityProfile", "The family has a capacityProfile, but no capacity for its factors to multiply.");
        }
    }

    public void CheckComponent(ComponentDraft component, string path, string owner)
    {
        problems.CheckText(component.Supplier, $"{path}/supplier", $"{owner}: the supplier");
        CheckDeliveriesEnd(component.DeliverEvery, path, owner);
        if (IsTooLong(component.OnOrder?.Count, $"{path}/onOrder", owner, "open order"))
        {
            return;
        }

        foreach (var (index, order) in component.OnOrder?.Index() ?? [])
        {
            string orderPath = $"{path}/onOrder/{index}";
            string orderOwner = $"{owner}: open order {index + 1}";
            problems.Require(order.At, orderPath, "at", orderOwner);
            CheckTime(order.At, orderPath, "at", orderOwner);
            CheckAmount(order.Quantity, orderPath, "quantity", orderOwner);
        }
    }

    /// <summary>Returns whether the time is there and is valid.</summary>
    public bool CheckTime(SeasonTime? time, string path, string key, string owner)
    {
        string? fault = time switch
        {
            { Date: null, Number: var number } => ProblemList.Fault(number, positive: false),
            { Date: not null } when !hasDates =>
                $"is the date {time}, but the family has no seasonStart or seasonEnd to count it from. Give one, or give a number.",
            _ => null,
        };
        if (fault is not null)
        {
            problems.Add($"{path}/{key}", $"{owner}: {key} {fault}");
        }

        return time is not null && fault is null;
    }

    private void CheckProfile(IReadOnlyList<DemandStepDraft>? steps, string list, string name)
    {
        if (IsTooLong(steps?.Count, list, $"The {name}", "step"))
        {
            return;
        }

        SeasonTime? previous = null;
        foreach (var (index, step) in steps?.Index() ?? [])
        {
            string path = $"{list}/{index}";
            string owner = $"Step {index + 1} of the {name}";
            problems.Require(step.From, path, "from", owner);
            CheckAmount(step.Factor, path, "factor", owner);
            if (CheckTime(step.From, path, "from", owner))
            {
                CheckOrder(previous, step.From!.Value, $"{path}/from", owner);
                previous = step.From;
            }
        }
    }

    private void CheckOrder(SeasonTime? previous, SeasonTime from, string path, string owner)
    {
        if (previous is not { } before)
        {
            return;
        }

        // Without a seasonStart a number counts from the run's date, so its order among dates would change from day to day.
        if (family.SeasonStart is null && before.Date.HasValue != from.Date.HasValue)
        {
            problems.Add(path, $"{owner} mixes dates with numbers. Give all steps in one way, or give the family a seasonStart.");
            return;
        }

        var clock = new SeasonClock(family, today: family.SeasonStart ?? default);
        if (clock.TimeOf(from) <= clock.TimeOf(before))
        {
            problems.Add(path, $"{owner} is out of order: it is from {from}, but the step before it is from {before}.");
        }
    }

    private void CheckAmount(double? amount, string path, string key, string owner)
    {
        problems.Require(amount, path, key, owner);
        if (ProblemList.Fault(amount, positive: false) is { } fault)
        {
            problems.Add($"{path}/{key}", $"{owner}: {key} {fault}");
        }
    }

    private void CheckDeliveriesEnd(double? deliverEvery, string path, string owner)
    {
        if (deliverEvery is not null && !hasAnEnd)
        {
            problems.Add(
                $"{path}/deliverEvery",
                $"{owner} has a deliverEvery, but the season has no end, so deliveries would go on for ever. "
                + "Give the family a seasonLength or a seasonEnd.");
        }
    }

    private bool IsTooLong(int? count, string path, string owner, string noun)
    {
        if (count is > Limits.Periods and int tooMany)
        {
            problems.Add(path, $"{owner} has {Words.Count(tooMany, noun)}; the limit is {Limits.Periods}.");
            return true;
        }

        return false;
    }
}
