namespace Ato.Planning.Families;

/// <summary>The rules for a family's <c>customers</c>.</summary>
internal static class CustomerRules
{
    private const string Path = "/customers";

    // Past these the special functions lose the digits that a proof needs.
    private const double LargestSigma = 10, LargestShape = 1_000;

    private static readonly Dictionary<string, (string[] Required, string[] Optional)> Parameters = new()
    {
        ["uniform"] = ([], ["min", "max"]),
        ["beta"] = (["alpha", "beta"], ["min", "max"]),
        ["lognormal"] = (["median", "sigma"], []),
        ["table"] = (["points"], []),
    };

    private static readonly string[] Models = ["vertical", LogitCustomers.ModelName];

    /// <summary>Returns the distribution, or null when it has problems.</summary>
    public static CustomerTypes? Check(CustomersDraft? draft, ProblemList problems)
    {
        int before = problems.All.Count;
        if (draft?.Model is { } model && !Models.Contains(model))
        {
            problems.Add(
                $"{Path}/model",
                $"The customers' model must be vertical or logit, but is {Words.Quote(model)}.{Words.Suggestion(model, Models)}");
        }
        else if (draft?.Model == LogitCustomers.ModelName)
        {
            LogitRules.CheckCustomers(draft, problems);
            problems.CheckNumbers(draft, NumberFields.OfCustomers, Path, "Customers");
        }
        else if (draft is not null)
        {
            CheckParameters(draft, problems);
            CheckRanges(draft, problems);
        }

        return problems.All.Count == before ? CustomerTypes.From(draft) : null;
    }

    private static void CheckParameters(CustomersDraft draft, ProblemList problems)
    {
        string name = draft.Distribution ?? "uniform";
        if (!Parameters.TryGetValue(name, out var parameters))
        {
            problems.Add(
                $"{Path}/distribution",
                $"The distribution must be uniform, beta, lognormal or table, but is {Words.Quote(name)}."
                + Words.Suggestion(name, Parameters.Keys));
            return;
        }

        foreach (var (key, value) in NumberFields.OfCustomers.Select(f => (f.Name, (object?)f.Get(draft))).Append(("points", draft.Points)))
        {
            if (parameters.Required.Contains(key))
            {
                problems.Require(value, Path, key, $"The {name} distribution");
            }
            else if (value is not null && LogitRules.Parameters.Contains(key))
            {
                problems.Add($"{Path}/{key}", $"Only logit customers have a {key}. Set the customers' model to logit, or remove it.");
            }
            else if (value is not null && !parameters.Optional.Contains(key))
            {
                string taken = Words.List([.. parameters.Required, .. parameters.Optional]);
                problems.Add($"{Path}/{key}", $"The {name} distribution takes {taken}, not {key}.");
            }
        }
    }

    private static void CheckRanges(CustomersDraft draft, ProblemList problems)
    {
        problems.CheckNumbers(draft, NumberFields.OfCustomers, Path, "Customers");
        if (draft.Min >= (draft.Max ?? 1))
        {
            string max = Words.Exact(draft.Max ?? 1);
            problems.Add($"{Path}/min", $"Customers: min must be below max, {max}, but is {Words.Exact(draft.Min.Value)}.");
        }

        (string, double?, double)[] capped =
            [("sigma", draft.Sigma, LargestSigma), ("alpha", draft.Alpha, LargestShape), ("beta", draft.Beta, LargestShape)];
        foreach (var (key, value, most) in capped)
        {
            if (value > most && value <= Limits.LargestNumber)
            {
                problems.Add(
                    $"{Path}/{key}", $"Customers: {key} must be at most {Words.Number(most)}, but is {Words.Exact(value.Value)}.");
            }
        }

        if (draft.Points is { } points)
        {
            CheckPoints(points, problems);
        }
    }

    private static void CheckPoints(IReadOnlyList<TypePoint> points, ProblemList problems)
    {
        if (points.Count < 2 || points[0].Fraction != 0 || points[^1].Fraction != 1)
        {
            problems.Add(
                $"{Path}/points",
                "The table needs two or more [type, fraction] points, with the fraction 0 at the first and 1 at the last.");
        }

        foreach (var (index, point) in points.Index())
        {
            if ((ProblemList.Fault(point.Type, positive: false) ?? ProblemList.Fault(point.Fraction, positive: false)) is { } fault)
            {
                problems.Add($"{Path}/points/{index}", $"Each number of point {index + 1} {fault}");
            }
            else if (index > 0 && (point.Type <= points[index - 1].Type || point.Fraction < points[index - 1].Fraction))
            {
                problems.Add(
                    $"{Path}/points/{index}", $"Point {index + 1} is out of order: types must rise, and fractions must not fall.");
            }
        }
    }
}
