"""Records what the variants that are already stored ask: the quantities of format version 1.

This may run under any later release, whose worksheets have more rows, so it builds none. The keys are written
out here, and must never change. A variant gets every key that format 1 could give its scheme. Those that its
worksheet does not list, such as the inertia force of a link with no mass, have no effect.
"""

import json
from itertools import combinations
from typing import Any

from django.db import migrations

KEYS = {
    "six-bar": """
        n p5 p4 W class formula omega_1 stroke s v_slide a_cor F_res P_bal P_zhuk zhuk_gap Fi_1
        M_red J_red dT M_drive J_flywheel fly_D fly_mass
        u_planetary planets r_sun r_planet r_planet_ring r_ring z_1 z_2 x_1 x_2 p r_1 r_2 rb_1 rb_2 alpha_w
        rw_1 rw_2 aw rf_1 rf_2 h ra_1 ra_2 st_1 st_2 sa_1 sa_2 eps_alpha
        cam_s cam_ds cam_dds cam_r0 cam_L cam_rho_min cam_roller
    """,
    "cutter-error": """
        set_size z_A z_B R_A R0_A Re_A Ri_A alpha_xA phi_xA x_A y_A R_B R0_B Re_B Ri_B alpha_xB phi_xB x_B
        y_B AB theta delta_f1 delta_f2 delta_f f_allowed K attainable cutter
    """,
    "reducer-drive": """
        eta1 eta2 eta3 eta P_required n_drum motor P_motor powerful_enough n1 U u1 u2 u3 delta_U accurate n2
        n3 n4 omega1 omega2 omega3 omega4 T1 T2 T3 T4 n1_spur T1_spur HB sigma_H_spur_allowed psi_ba
        aw_spur_min aw_spur m_spur z_pinion z_gear u1_actual n2_actual T2_actual d1 da1 d2 da2 b2 b1 psi_bd
        v1 K_Hbeta K_Halpha K_Hv K_H sigma_H_spur spur_strong Ft_spur Fr_spur z_worm z_wheel n3_actual
        T3_actual aw_worm_min m_worm_min m_worm q aw_worm d_worm da_worm df_worm b_worm_min b_worm gamma
        d_wheel da_wheel df_wheel daM b_wheel v_worm v_sliding grade K_v theta K_beta K sigma_H_worm_allowed
        sigma_H_worm worm_strong sigma_F_allowed z_v Y_F sigma_F teeth_strong Ft_wheel Ft_worm Fr_worm
        n3_chain T3_chain z_driving z_driven u3_actual n4_actual delta_U_actual K_e t Q q_chain A p_table
        p_allowed t_min v_chain Ft_chain p wears_well a_t Lt_exact Lt L a d_driving d_driven F_v F_f
        s_allowed s chain_holds tau end1_min end3_min end2_min end1 end2 end3 seat2 shoulder2 seat3 spur_hub
        spur_hub_length spur_rim spur_disc wheel_hub wheel_hub_length wheel_rim wheel_disc screw
        screw_length wall_min wall cover_min cover flange cover_flange foot foot_boss bolt1 bolt2 bolt3 span
        overhang Ft_spur_shaft Fr_spur_shaft Fa_spur Rx1 Rx2 Ry1 Ry2 balanced R1 bearing1 e1 S1 R2 bearing2
        e2 S2
    """,
    "shifted-drive": """
        U U67 Up z10 z11 z12 z13 Up_actual U_actual delta_U accurate coaxial planet_spacing planet_size
        planets_clear assembly_number assembles r10 r11 r12 r13 omega_H omega_7_actual omega_11 V_A mu_l
        mu_V pole mu_omega x6 x7 p pb r6 r7 rb6 rb7 inv_alpha_w alpha_w rw6 rw7 a aw rf6 rf7 h ra6 ra7 s6 s7
        sb6 sb7 sw6 sw7 alpha_a6 alpha_a7 sa6 sa7 pw pitches_agree eps_alpha overlaps undercut6 undercut7
        not_undercut not_pointed lambda6 lambda7 aw_summary h_summary rf6_summary rf7_summary ra6_summary
        ra7_summary s6_summary s7_summary sb6_summary sb7_summary sa6_summary sa7_summary eps_alpha_summary
        rf6_zero rf7_zero h_zero s_zero ra6_zero sb6_zero alpha_a6_zero sa6_zero ra7_zero sb7_zero
        alpha_a7_zero sa7_zero eps_alpha_zero sc6 hc6 n6 W6 sc7 hc7 n7 W7 h_rack y rho
    """,
    "turning-tool": """
        Pz k_L k_B H_min H B L W sigma I delta Pz_strength Pz_stiffness strong_enough stiff_enough carbide
        shape N epsilon phi_1 alpha alpha_1 beta mu K_material K_phi Kp
    """,
}


def linkage_keys(linkage: dict[str, Any]) -> list[str]:
    """The keys that are made of a scheme's own letters and link numbers."""
    groups = linkage["groups"]
    links = [int(link) for group in groups for link in group["links"]]
    points = [linkage["crank"].get("pin", "A"), *(f"S{link}" for link in links)]
    points += [point["name"] for point in linkage.get("points", [])]
    points += [group["joint"] for group in groups if "joint" in group]
    keys = [f"{letter}_{point}" for point in points for letter in ("v", "a")]
    keys += [f"{stem}_{link}" for link in links for stem in ("omega", "eps", "Fi", "Mi", "v_slide", "a_cor")]
    keys += [f"R_{first}{second}" for first, second in combinations(sorted([0, 1, *links]), 2)]
    for group in groups:
        pins = group.get("pins") or ([group["pin"]] if "pin" in group else [])
        targets = [group["joint"]] if "joint" in group else []
        if group["kind"] in ("RPR", "RPP"):
            # The point of the slotted link that lies under the block's pin, such as A3.
            under_pins = [f"{pin}{link}" for pin in pins for link in group["links"]]
            keys += [f"v_{point}" for point in under_pins]
            targets += under_pins
        keys += [f"{stem}_{target}{pin}" for target in targets for pin in pins for stem in ("v", "an", "at")]
    return keys


def keys_of(task: dict[str, Any], variant: int) -> list[str]:
    keys = KEYS[task["type"]].split()
    if task["type"] == "six-bar":
        scheme = task.get("variant_schemes", {}).get(str(variant)) or task["scheme"]
        keys += linkage_keys(scheme["linkage"])
    return keys


def record_what_was_asked(apps: Any, schema_editor: Any) -> None:
    """The rows of a type that an installation added itself are not known here, so it goes on asking all."""
    variants = apps.get_model("assignments", "Variant").objects
    for version in apps.get_model("assignments", "TaskVersion").objects.filter(type__in=KEYS):
        task = json.loads(version.content)
        for variant in variants.filter(task=version, asks=None):
            variants.filter(pk=variant.pk).update(asks=keys_of(task, variant.number))


class Migration(migrations.Migration):
    dependencies = [("assignments", "0003_asked_quantities")]

    operations = [migrations.RunPython(record_what_was_asked, migrations.RunPython.noop)]
