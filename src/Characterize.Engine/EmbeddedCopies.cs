using Characterize.Engine.Diagnosis;

namespace Characterize.Engine;

/// <summary>The outcome of <see cref="Characterizer.Embed"/>.</summary>
public sealed class EmbeddedCopies
{
    internal EmbeddedCopies(IEnumerable<string> files, IEnumerable<Finding> findings)
    {
        Files = [.. files];
        Findings = [.. findings];
    }

    /// <summary>The paths of the copies, in the order of the DNGs.</summary>
    public IReadOnlyList<string> Files { get; }

    /// <summary>What the technician should know, such as that the profile is another camera's.</summary>
    public IReadOnlyList<Finding> Findings { get; }
}
