namespace Ato.Planning.Plans;

/// <summary>The sentences of a plan, which depend on how its decisions were made.</summary>
internal interface IWording
{
    /// <summary>The season as the sentences tell it.</summary>
    Timeline Timeline { get; }

    /// <summary>Says in a planner's words what the plan does with a product, and why.</summary>
    string ReasonFor(int position);

    /// <summary>Says what a planner should know before acting on the plan.</summary>
    IEnumerable<string> Warnings(Plan plan);
}
