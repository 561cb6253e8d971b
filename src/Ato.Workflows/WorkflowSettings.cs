namespace Ato.Workflows;

/// <summary>What an operator may set. Both hosts read it from the section <c>Ato</c>, so <c>Ato__SliceSeconds</c> in the environment.</summary>
internal sealed record WorkflowSettings
{
    public const string Section = "Ato";

    /// <summary>How long a chunk computes before it hands back its rest.</summary>
    public double SliceSeconds { get; init; } = 5;

    public TimeSpan Slice => TimeSpan.FromSeconds(SliceSeconds);
}
