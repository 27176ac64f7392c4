"""Where the site's administrator approves platforms."""

from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from mechgrade.web.access import Request, Who, allow
from mechgrade.web.lti import connecting, keys, registering
from mechgrade.web.lti.forms import InvitationForm, PlatformForm
from mechgrade.web.lti.models import Context, Platform, Registration
from mechgrade.web.lti.views.entry import our_addresses
from mechgrade.web.pages import form_page, posted


@allow(Who.OPERATOR)
def platforms(request: Request) -> HttpResponse:
    form, invitation = InvitationForm(posted(request)), ""
    if form.is_valid():
        secret = registering.invite(form.cleaned_data["issuer"])
        invitation = request.build_absolute_uri(f"{reverse('lti-register')}?invitation={secret}")
    context = {
        "platforms": Platform.objects.prefetch_related("registrations"),
        "form": form,
        "invitation": invitation,
        "ours": our_addresses(request),
        "public_key": keys.public_pem(),
        "key_was_replaced": keys.was_replaced(),
    }
    return render(request, "lti/platforms.html", context)


@allow(Who.OPERATOR)
def add(request: Request) -> HttpResponse:
    form = PlatformForm(posted(request))
    if form.is_valid():
        with transaction.atomic():
            ids = {name: form.cleaned_data[name] for name in ("client_id", "deployment_id")}
            form.save().registrations.create(is_approved=True, **ids)
        return _saved(request)
    return form_page(
        request, None, _("Add a platform by hand"), _("Approve"), reverse("lti-platforms"), form=form
    )


@allow(Who.OPERATOR)
def edit(request: Request, platform_id: int) -> HttpResponse:
    platform = get_object_or_404(Platform, pk=platform_id)
    title, form = platform.name, PlatformForm(posted(request), instance=platform)
    if form.is_valid():
        platform.keys_fetched_at = None
        form.save()
        return _saved(request)
    delete = reverse("lti-platform-delete", args=[platform.pk])
    return form_page(request, None, title, _("Save"), reverse("lti-platforms"), form=form, delete=delete)


@allow(Who.OPERATOR)
def delete(request: Request, platform_id: int) -> HttpResponse:
    platform = get_object_or_404(Platform, pk=platform_id)
    if request.method == "POST":
        with transaction.atomic():
            for context in Context.objects.filter(registration__platform=platform):
                connecting.disconnect(context, request.user)
            platform.delete()
        return _saved(request)
    intro = _(
        "Its courses are disconnected. Students keep their accounts and work, but cannot come in from it."
    )
    back = reverse("lti-platforms")
    return form_page(request, None, platform.name, _("Delete"), back, intro=intro, danger=True)


@allow(Who.OPERATOR)
@require_POST
def approve(request: Request, registration_id: int) -> HttpResponse:
    registration = get_object_or_404(Registration, pk=registration_id)
    registration.is_approved = "approve" in request.POST
    registration.save(update_fields=["is_approved"])
    return _saved(request)


def _saved(request: Request) -> HttpResponse:
    messages.success(request, _("Saved."))
    return redirect("lti-platforms")
