using System.Text.Json;
using Characterize.Engine.Files;
using static Characterize.Engine.Tables.JsonInput;

namespace Characterize.Engine.Tables;

/// <summary>Says that sensitivities were estimated from chart captures, with the standard uncertainties.</summary>
/// <param name="VoraUncertainty">That of Vora's factor.</param>
/// <param name="NeugebauerUncertainty">That of Neugebauer's.</param>
/// <param name="CqfUncertainty">That of the colour quality factor.</param>
/// <param name="SmiUncertainty">That of the SMI on CIE 13.3's samples under D55.</param>
/// <param name="WhiteBalanced">The captures were, so the curves lack the camera's own balance.</param>
/// <param name="PoorFit">The camera model explains the captures poorly.</param>
internal sealed record EstimateMark(
    double VoraUncertainty,
    double NeugebauerUncertainty,
    double CqfUncertainty,
    double SmiUncertainty,
    bool WhiteBalanced,
    bool PoorFit
)
{
    /// <summary>The member of a rawtoaces file that holds the mark.</summary>
    public const string MemberName = "estimated";

    /// <summary>Null if the file has no mark.</summary>
    public static EstimateMark? In(string path, JsonElement root)
    {
        JsonElement? mark = Member(root, MemberName);
        if (mark is null || mark.Value.ValueKind is JsonValueKind.False or JsonValueKind.Null)
            return null;

        double Uncertainty(string name)
        {
            JsonElement? stated = Member(Member(mark, "uncertainty"), name);
            double value = stated?.ValueKind == JsonValueKind.Number ? stated.Value.GetDouble() : double.NaN;
            if (value is not (>= 0 and < Cell.TooLarge))
                throw new InputException(path, $"{MemberName}.uncertainty.{name} must be a number, and not negative");

            return value;
        }

        bool Says(string name) => Member(mark, name)?.ValueKind == JsonValueKind.True;

        return new EstimateMark(
            Uncertainty("vora"),
            Uncertainty("neugebauer"),
            Uncertainty("cqf"),
            Uncertainty("smi"),
            Says("whiteBalanced"),
            Says("poorFit")
        );
    }

    /// <summary>The mark as <see cref="In"/> reads it, with the curves' standard uncertainties.</summary>
    public string ToJson(Spectrum[] bands) =>
        Invariant(
            $$"""
            {
                "whiteBalanced": {{(WhiteBalanced ? "true" : "false")}}, "poorFit": {{(PoorFit ? "true" : "false")}},
                "uncertainty": {
                  "vora": {{VoraUncertainty:G4}}, "neugebauer": {{NeugebauerUncertainty:G4}},
                  "cqf": {{CqfUncertainty:G4}}, "smi": {{SmiUncertainty:G4}},
                  "main": {
            {{RawtoacesText.Lines(bands)}}
                  }
                }
              }
            """
        );

    public void Announce(string path)
    {
        Remarks.Assumed(
            path,
            "these curves are estimated from chart captures, and so is all that follows from them. "
                + Invariant($"Standard uncertainties: Vora {VoraUncertainty:0.0000}, ")
                + Invariant($"Neugebauer {NeugebauerUncertainty:0.0000}, ")
                + Invariant($"CQF {CqfUncertainty:0.0000}, 8-sample SMI {SmiUncertainty:0.00}.")
        );
        if (PoorFit)
        {
            Remarks.Doubtful(
                path,
                "the camera model explained its captures poorly, so the curves are only a rough guide.",
                "Profile the camera again from better captures, or measure its sensitivities."
            );
        }
    }
}
