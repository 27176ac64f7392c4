from django.urls import path

from mechgrade.web.accounts import activation, lecturers, profile, signing_in

urlpatterns = [
    path("sign-in/", signing_in.sign_in, name="sign-in"),
    path("sign-out/", signing_in.sign_out, name="sign-out"),
    path("password/", signing_in.change_password, name="change-password"),
    path("profile/", profile.profile, name="profile"),
    path("lecturers/", lecturers.lecturers, name="lecturers"),
    path("lecturers/<int:lecturer_id>/reset/", lecturers.reset_password, name="lecturer-reset"),
    path("language/", signing_in.choose_language, name="choose-language"),
    path("activate/", activation.activate, name="activate"),
    path("password/reset/", activation.password_reset, name="password-reset"),
]
