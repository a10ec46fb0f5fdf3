using Characterize.Engine.Charts;
using Characterize.Engine.Results;

namespace Characterize.Engine.Tests.Checks;

/// <summary>A quick sample of what <c>./build.sh bench verdicts</c> measures.</summary>
public sealed class VerdictTests
{
    private const double Strength = 0.75;

    private static readonly SimulatedShoot BuiltIn = SimulatedShoot.Ideal(Chart.Load(Chart.Older));

    private static readonly SimulatedShoot Measured = SimulatedShoot.Ideal(
        BuiltIn.Reference with
        {
            IsMeasured = true,
            Edition = null,
        }
    );

    public static TheoryData<string> FaultNames => [.. Faults.All.Select(fault => fault.Name)];

    [Theory]
    [MemberData(nameof(FaultNames))]
    public void AFaultIsNamedAndNothingElseIsBlamed(string name)
    {
        Fault fault = Faults.Named(name);
        SimulatedShoot clean = fault.CanBefall(BuiltIn) ? BuiltIn : Measured;

        CameraProfile profile = fault.Spoil(clean, Strength, new Random(1)).Profile();

        Assert.Contains(profile.Findings, finding => finding.Code == fault.Code);
        Assert.All(Profiling.SeriousFindings(profile), finding => Assert.Equal(fault.Code, finding.Code));
    }

    [Fact]
    public void ASecondLampTooFaintForOneCaptureShowsBesideTheOther()
    {
        SimulatedShoot faint = Faults.Named("A second lamp").Spoil(Measured, 0.1, new Random(1));

        Assert.Contains("mixed-light", Profiling.SeriousFindings(faint.Profile()).Select(finding => finding.Code));
    }

    [Theory]
    [InlineData(0.8)]
    [InlineData(0.83)]
    [InlineData(0.86)]
    public void UnderTheWrongEditionOnlyAPatchThatWasLeftOutIsSaidToBe(double darkening)
    {
        const int Foliage = 3;
        Spectrum[] spectra = [.. BuiltIn.Reference.Reflectances];
        spectra[Foliage] = spectra[Foliage].Scale(darkening);
        SimulatedShoot stained = BuiltIn.WithBoth(take =>
            take with
            {
                Chart = take.Chart with { Reflectances = spectra },
            }
        );

        CameraProfile profile = Faults.Named("Wrong edition").Spoil(stained, 1, new Random(1)).Profile();

        Assert.Contains(profile.Findings, finding => finding.Code == "edition");
        Assert.All(profile.Findings.Where(finding => finding.Code == "suspect-patch"), finding =>
            Assert.Equal(0, profile.Calibrations.Single(fit => fit.Light.Name == finding.Light).Patches[Foliage].Weight)
        );
    }

    [Fact]
    public void ACleanShootDrawsNoCause() =>
        Assert.DoesNotContain(BuiltIn.Profile().Findings, finding =>
            Faults.All.Any(fault => fault.Code == finding.Code)
        );
}
