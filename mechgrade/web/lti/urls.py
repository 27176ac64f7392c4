from django.urls import path

from mechgrade.web.lti.views import course, entry, platforms

urlpatterns = [
    path("lti/login/", entry.login, name="lti-login"),
    path("lti/launch/", entry.launch, name="lti-launch"),
    path("lti/enter/", entry.enter, name="lti-enter"),
    path("lti/keys/", entry.public_keys, name="lti-keys"),
    path("lti/register/", entry.register, name="lti-register"),
    path("lti/platforms/", platforms.platforms, name="lti-platforms"),
    path("lti/platforms/new/", platforms.add, name="lti-platform-new"),
    path("lti/platforms/<int:platform_id>/", platforms.edit, name="lti-platform"),
    path("lti/platforms/<int:platform_id>/delete/", platforms.delete, name="lti-platform-delete"),
    path("lti/registrations/<int:registration_id>/", platforms.approve, name="lti-approve"),
    path("courses/<int:pk>/lti/", course.overview, name="lti-course"),
    path("lti/contexts/<int:pk>/people/", course.members, name="lti-members"),
    path("lti/contexts/<int:pk>/roster/", course.read_roster, name="lti-roster"),
    path("lti/contexts/<int:pk>/send/", course.send_again, name="lti-send"),
    path("lti/contexts/<int:pk>/disconnect/", course.disconnect, name="lti-disconnect"),
    path("lti/links/<int:pk>/", course.change_link, name="lti-link"),
    path("lti/members/<int:pk>/unmatch/", course.unmatch, name="lti-unmatch"),
]
