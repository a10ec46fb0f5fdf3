using Characterize.Engine.Diagnosis;
using Characterize.Engine.Results;

namespace Characterize.Engine;

/// <summary>The outcome of <see cref="Characterizer.Verify"/>.</summary>
public sealed class ProfileScore
{
    internal ProfileScore(IEnumerable<Verification> lights, IEnumerable<Finding> findings)
    {
        Lights = [.. lights.Select(light => new LightScore(light))];
        Findings = [.. findings];
    }

    /// <summary>Whether the profile could be scored. If not, <see cref="Findings"/> says why.</summary>
    public bool IsUsable => Lights.Count > 0;

    /// <summary>One for each shot, the warmest light first; none if a shot cannot be used.</summary>
    public IReadOnlyList<LightScore> Lights { get; }

    /// <summary>What the technician should know.</summary>
    public IReadOnlyList<Finding> Findings { get; }
}
