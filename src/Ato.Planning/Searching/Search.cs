namespace Ato.Planning;

/// <summary>
/// One method's search over one family, in steps that a workflow can spread over machines: <see cref="Start"/>,
/// <see cref="Chunk.Split"/>, <see cref="Solve"/>, <see cref="Findings.Merge"/> and <see cref="Finish"/>. Safe to share between threads.
/// </summary>
public abstract class Search
{
    private protected Search(Lineup lineup, Method method)
    {
        Lineup = lineup;
        Method = method;
    }

    public Family Family => Lineup.Family;
    public Method Method { get; }

    private protected Lineup Lineup { get; }

    /// <exception cref="InvalidInputException">The method cannot take this family.</exception>
    public static Search Create(Family family, Method method)
    {
        var lineup = new Lineup(family);
        return method switch
        {
            Method.Exact when family.HasPurchasingLimits => new LimitedSearch(lineup),
            _ when family.HasPurchasingLimits => throw LimitFields.Refusal(family, method),
            Method.Exact => new ExactSearch(lineup),
            Method.Exhaustive => new ExhaustiveSearch(lineup),
            Method.Paper => new PaperSearch(lineup),
            _ => throw new ArgumentOutOfRangeException(nameof(method), method, "The method must be exact, exhaustive or paper."),
        };
    }

    /// <summary>The search before any work: all of it is in <see cref="Findings.Rest"/>.</summary>
    public abstract Findings Start();

    /// <summary>Solves a chunk until it is done or the allowance ends.</summary>
    /// <param name="best">The best plan known from elsewhere.</param>
    public abstract Findings Solve(Chunk chunk, Candidate? best, Allowance allowance, int threads = 1);

    /// <summary>The plan for the best candidate, which is optimal only if the findings prove it.</summary>
    /// <exception cref="NoPlanException">The findings hold no candidate.</exception>
    public abstract Plan Finish(Findings findings, double solveSeconds, int chunks);

    /// <summary>The plan without the work of valuing its limits, for callers that want only its profit and units.</summary>
    internal virtual Plan FinishBare(Findings findings, double solveSeconds, int chunks) => Finish(findings, solveSeconds, chunks);
}
