using Characterize.Engine.Diagnosis;

namespace Characterize.Engine.Aces;

/// <summary>
/// The input transforms for each light. The first one's figures are repeated at the top, for scripts that ask for one
/// light.
/// </summary>
internal sealed record IdtSet(
    Matrix3 Matrix,
    Triple WhiteBalance,
    double Gain,
    IReadOnlyList<InputTransform> Transforms,
    IReadOnlyList<Finding> Findings
)
{
    public static IdtSet Of(IReadOnlyList<InputTransform> transforms, IReadOnlyList<Finding> findings)
    {
        InputTransform first = transforms[0];
        return new IdtSet(first.Matrix, first.WhiteBalance, first.Gain, transforms, findings);
    }
}
