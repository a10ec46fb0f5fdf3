using System.CommandLine;
using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Results;

namespace Characterize.Cli.Options;

/// <summary>The matrices of a DNG profile's first or second light, typed on the command line.</summary>
internal sealed class MatrixSetArguments(Verb verb, int number)
{
    private const string Terms = "9 numbers";

    private readonly Option<string?> illuminant = verb.Text(
        $"--illuminant{number}",
        "LIGHT",
        $"The light of set {number} [{(number == 1 ? "A" : "D65; D50 for a rotation")}]."
    );
    private readonly Option<string?> color = verb.Text($"--color-matrix{number}", Terms, "XYZ to camera, row by row.");
    private readonly Option<string?> forward = verb.Text(
        $"--forward-matrix{number}",
        Terms,
        "White-balanced camera to XYZ D50."
    );
    private readonly Option<string?> calibration = verb.Text(
        $"--camera-calibration{number}",
        Terms,
        "Reference camera to this unit."
    );
    private readonly Option<string?> rotation = verb.Text(
        $"--rotation{number}",
        Terms,
        "White-balanced camera to sRGB, such as one of DxOMark's."
    );
    private readonly Option<string?> multipliers = verb.Text(
        $"--multipliers{number}",
        "r,g,b",
        "The raw multipliers that go with that rotation."
    );

    public void Account(Call call, IdleOptions idle)
    {
        idle.Without(rotation, [multipliers]);
        if (call.Has(rotation))
            idle.Unused([forward, calibration], $"{rotation.Name} gives the whole set");

        if (call.Has(color) || call.Has(rotation))
            idle.Default(illuminant, $"the matrices of set {number} are taken to be for {UsualLight(call)}");
        else
            idle.Without(color, [illuminant, calibration]);
    }

    /// <summary>Null if no matrix of this set is given.</summary>
    public DngCalibration? Read(Call call)
    {
        call.AtMostOne(color, rotation);
        Light light = Light.Parse(call.Get(illuminant) ?? UsualLight(call));
        DngIlluminant tagged = DngIlluminant.For([LightSummary.Of(light)])[0];

        if (call.Matrix(rotation) is { } balancedToSrgb)
        {
            call.Needs(rotation, multipliers);
            return Conversions.FromRotation(tagged, balancedToSrgb, call.Triple(multipliers)!.Value);
        }

        call.Needs(forward, color);
        if (call.Matrix(color) is not { } xyzToCamera)
            return null;

        return new DngCalibration(tagged, xyzToCamera, call.Matrix(forward))
        {
            CameraCalibration = call.Matrix(calibration) ?? Matrix3.Identity,
        };
    }

    /// <summary>Adobe's second light is D65, and DxOMark's D50.</summary>
    private string UsualLight(Call call)
    {
        if (number == 1)
            return "A";

        return call.Has(rotation) ? "D50" : "D65";
    }
}
