namespace Ato.Workflows.Runs;

/// <summary>Adds a family's warnings to a refusal that comes after it was read, since what was ignored is often the cause.</summary>
internal static class Refusals
{
    /// <summary>Returns the family, once the method is known to be able to plan it.</summary>
    public static Family CheckMethod(Family family, Method method) => Check(family, new RunOptions(method));

    /// <summary>Returns the family, once the run's method is known to be able to plan it, and to take the run's gap.</summary>
    public static Family Check(Family family, RunOptions options) => WithWarnings(family, () =>
    {
        InvalidInputException.ThrowIfAny(UnsupportedFields.OfGap(options.Gap, options.Method, family));
        return Search.Create(family, options.Method).Family;
    });

    public static T WithWarnings<T>(Family family, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InvalidInputException invalid) when (family.Warnings.Count > 0)
        {
            throw new InvalidInputException(invalid.Problems) { Warnings = [.. family.Warnings.Union(invalid.Warnings)] };
        }
        catch (NoPlanException refusal) when (family.Warnings.Count > 0)
        {
            throw new NoPlanException(RunError.NoPlan(refusal, family).Message);
        }
    }
}
